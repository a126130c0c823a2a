import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Display } from "../../hardware/display.ts";
import { compileC } from "../../src/c/compile.ts";
import { atStatement, into, lineBefore, out, over, toLine } from "../../src/web/panels/c/goals.ts";
import { linesOf, withConsole, withLine } from "../../src/web/panels/c/input.ts";
import { isReplacement } from "../../src/web/panels/c/replacement.ts";
import { Stepper } from "../../src/web/panels/c/stepper.ts";

const PROGRAM = `int down(int n) {
  if (n == 0) return getpixel(1, 1);
  putpixel(n, n, n + 1);
  return down(n - 1) + 1;
}
int main() {
  int a = 1; a++; a++;
  for (int i = 0; i < 2; i++) { putpixel(i, 9, 5); delay(1); }
  a = down(2);
  circle(16, 12, a);
  printf("%d", a);
  return 0;
}`;
const compiled = compileC(PROGRAM, { set: { mode: "32x24" } });

function debug(goal = atStatement(0)) {
  const stepper = new Stepper(compiled.start(), goal);
  const display = new Display(compiled.config, stepper);
  display.finish();
  const move = (goalFrom) => {
    stepper.goal = goalFrom(stepper.place);
    display.finish();
    return stepper.heldAt;
  };
  return { stepper, display, move };
}

function stopsOf(goalFrom) {
  const { stepper, move } = debug();
  const stops = [];
  for (let place = stepper.heldAt; place; place = move(goalFrom)) stops.push(place);
  return stops;
}

describe("stepping", () => {
  const main = (inside: number[]) => [7, 8, 8, 8, 9, ...inside, 10, 11, 12];

  test("stops once a line, and once each time round a loop on one line", () => {
    expect(stopsOf(over).map(({ line }) => line)).toEqual(main([]));
    expect(stopsOf(into).map(({ line }) => line)).toEqual(main([2, 3, 4, 2, 3, 4, 2]));
  });

  test("over passes a recursive call, and out leaves the function", () => {
    const { move } = debug();
    expect(move((start) => toLine(start, 4))).toMatchObject({ line: 4, depth: 1 });
    expect(move(over)).toMatchObject({ line: 10, depth: 0 });
    const other = debug();
    other.move((start) => toLine(start, 3));
    expect(other.move(out)).toMatchObject({ line: 10, depth: 0 });
  });

  test("the line before a stop is the stop before it", () => {
    const counts = stopsOf(into).map(({ count }) => count);
    const found = counts.map((count) => {
      const goal = lineBefore(count);
      debug(goal);
      return goal.found;
    });
    expect(found).toEqual([0, ...counts.slice(0, -1)]);
  });

  test("no sequence of moves changes the run", () => {
    const plain = new Display(compiled.config, compiled.start());
    plain.finish();
    const property = fc.property(
      fc.array(fc.constantFrom(into, into, over, out), { maxLength: 20 }),
      (moves) => {
        const { stepper, display, move } = debug();
        for (const goalFrom of moves) move(goalFrom);
        stepper.goal = null;
        display.finish();
        expect(display.summary()).toEqual(plain.summary());
        expect(display.frameBuffer.pages).toEqual(plain.frameBuffer.pages);
        // getpixel finds 2, and each of the two calls around it adds 1.
        expect(stepper.output).toBe("4");
      },
    );
    fc.assert(property, { seed: 6, numRuns: 40 });
  });
});

describe("the console's input", () => {
  function run(body: string, input: string, comment = "") {
    const built = compileC(`${comment}\nint main() { int a; ${body} }`, {
      set: { mode: "8x8" },
      input: input || undefined,
    });
    const program = withConsole(built, { text: body, input }).start();
    new Display(built.config, program).finish();
    return [program.state, program.output];
  }

  test("keeps every line, even an empty one", () => {
    const typed = ["", "1 2", "", "x"];
    expect(linesOf(typed.reduce(withLine, ""))).toEqual(typed);
    expect(linesOf(withLine("7", "8"))).toEqual(["7", "8"]);
  });

  test.each(['scanf("%d", &a);', "cin >> a;", "char s[9]; gets(s);", "char s[9]; cin.getline(s, 9);"])(
    "%s waits for a line, and echoes it",
    (read) => {
      expect(run(read, "")).toEqual(["input", ""]);
      expect(run(`getch(); ${read}`, "5\n")).toEqual(["done", "5\n"]);
    },
  );

  test("gives keys to a program that only uses getch, and falls back on the comment", () => {
    expect(run('printf("%c", getch());', "k")).toEqual(["done", "k"]);
    expect(run('scanf("%d", &a); printf("%d", a + 1);', "", "// input: 4")).toEqual(["done", "5"]);
  });
});

test("a pasted program is told from an edit", () => {
  expect(isReplacement(PROGRAM, PROGRAM.replace("a++;", "a--;").replace("circle", "arc"))).toBe(false);
  expect(isReplacement(PROGRAM, PROGRAM.replaceAll("  ", "\t"))).toBe(false);
  expect(isReplacement("int main() { a(); }", "int main() { ab(); }")).toBe(false);
  expect(isReplacement(PROGRAM, "int main() {\n  int r;\n  cin >> r;\n  return 0;\n}")).toBe(true);
});
