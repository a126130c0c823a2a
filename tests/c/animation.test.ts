import { describe, expect, test } from "vitest";
import { Display } from "../../hardware/display.ts";
import { CommandBuffer } from "../../hardware/program/commands.ts";
import { compileC } from "../../src/c/compile.ts";
import { show } from "./run.ts";

const program = (body: string) =>
  `// rasterlab: mode 16x12\nvoid dot(int x) { putpixel(x, 0, 1); } void quit() { exit(0); }\nint main() { int i = 0; ${body} }`;
const run = (body: string, options = {}) => show(program(body), options);
const NOTE = [expect.stringMatching(/last whole picture, after [\d.]+ s of simulated time/)];

describe("an endless animation ends after ten seconds, with its last whole picture", () => {
  test.each([
    "for (;;) { cleardevice(); dot(1); dot(2); delay(30); }",
    "while (1) { dot(1); dot(2); delay(30); cleardevice(); delay(7); }",
    "again: dot(1); dot(2); cleardevice(); delay(30); goto again;",
    "while (!kbhit()) { cleardevice(); dot(1); delay(30); dot(2); delay(30); }",
    "do { dot(1); dot(2); delay(30); putpixel(1, 0, BLACK); putpixel(2, 0, BLACK); delay(30); } while (!GetAsyncKeyState(VK_ESCAPE));",
    "for (;;) { cleardevice(); dot(1); dot(2); }",
    "for (;;) { cleardevice(); dot(1); wait_vblank(); dot(2); swap_buffers(); }",
    "if (i) quit(); for (;;) { dot(1); dot(2); }",
  ])("%s", (body) => {
    const { lit, seconds, warnings, failure } = run(body);
    expect([lit, Math.floor(seconds), warnings, failure]).toEqual([["1,0", "2,0"], 10, NOTE, undefined]);
  });
});

test.each([
  "for (; i < 200 && !kbhit(); i++) { cleardevice(); dot(i / 40); delay(100); }",
  "while (1) { cleardevice(); dot(i / 40); delay(100); if (++i == 200) break; }",
  "while (1) { cleardevice(); dot(i / 40); delay(100); if (++i == 200) quit(); }",
  "sleep(19); delay(999); dot(4);",
])("one that can end by itself is left to: %s", (body) => {
  const { lit, seconds, warnings } = run(body);
  expect([lit, seconds > 20, warnings]).toEqual([["4,0"], true, []]);
});

test("the time can be chosen, and counts from the last key", () => {
  const body = "for (;;) { cleardevice(); dot(1); delay(30); }";
  expect(
    [{ seconds: 2 }, { keys: "@4s a" }].map((options) => Math.floor(run(body, options).seconds)),
  ).toEqual([2, 14]);
});

test("with someone at the keyboard it plays on", () => {
  const compiled = compileC(program("for (;;) { cleardevice(); dot(1); delay(300); }"));
  const display = new Display(compiled.config, compiled.start({ live: [] }), { limits: compiled.limits });
  display.runTo(400 * compiled.config.mode.pixelClockHz);
  expect(display.endClock).toBeNull();
});

/** Takes a program's commands with no display, a clock a batch. */
function ending(source: string, options = {}) {
  const compiled = compileC(source, options);
  const [running, commands] = [compiled.start(), new CommandBuffer(compiled.config)];
  while (running.fill(commands) !== "done") commands.empty();
  return { failure: running.failure?.message, warnings: running.warnings, output: running.output };
}

describe("an endless loop that never clears or pauses", () => {
  const HIDDEN = "pieslice(0, 9000, 0, 90, 5000);";
  /** The passes that a loop completes. A pie slice is at least 2,500 steps: half its radius. */
  function passesOf(loop: string, options = {}) {
    const { output, ...rest } = ending(
      `int main() { int i = 0; ${loop} }`.replace("PASS", "putchar(46);"),
      options,
    );
    return { passes: output.length, ...rest };
  }

  test("is refused sooner than one that might end, if it draws nothing on the screen", () => {
    const { passes, failure } = passesOf(`for (;;) { ${HIDDEN} PASS }`);
    expect(failure).toContain("limit of 100,000,000 steps");
    expect(passes).toBeLessThan(100e6 / 2500 / 100);
    expect(passesOf(`while (1) { ${HIDDEN} PASS if (++i == 60) break; }`)).toMatchObject({
      passes: 60,
      failure: undefined,
    });
  });

  test.each([
    [700, "arc(0, 9000, 0, 90, 5000);"],
    [30_000, 'settextstyle(0, 0, 8); outtextxy(0, 9000, "Hello");'],
  ])("is the only kind that pays more: %i passes of %s finish", (passes, shape) => {
    expect(passesOf(`for (; i < ${passes}; i++) { ${shape} PASS }`)).toMatchObject({
      passes,
      failure: undefined,
    });
  });

  test.each(["for (;;)", "while (!kbhit())"])("%s ends after about two floods of 640x480", (loop) => {
    const { passes, failure, warnings } = passesOf(`${loop} { floodfill(9, 9, 1); PASS }`);
    expect([passes, failure, warnings.length]).toEqual([2, undefined, 1]);
  });

  test.each([
    ["it pauses", "for (;;) { floodfill(9, 9, 1); PASS delay(1); }", {}],
    ["it is given keys", "while (!kbhit()) { floodfill(9, 9, 1); PASS }", { keys: "@0s +Shift" }],
  ])("is not one that goes on longer because %s", (_, loop, options) => {
    expect(passesOf(loop, options).passes).toBeGreaterThan(4);
  });
});

describe("the limits are for each picture", () => {
  test("so a thousand clears of 640x480 finish", () => {
    const source =
      'int main() { for (int i = 0; i < 1000; i++) { cleardevice(); circle(i, 9, 5); delay(10); } puts("end"); }';
    expect(compileC(source).limits.writes).toBeGreaterThan(1000 * 640 * 480);
    expect(ending(source)).toEqual({ failure: undefined, warnings: [], output: "end\n" });
  });

  test("but one picture cannot go on for ever", () => {
    expect(
      ending("int main() { delay(1); for (int i = 0; i < 9; ) bar(0, 0, 639, 479); }").failure,
    ).toContain("limit of 30,000,000 writes");
  });

  test("and a limit that has been lowered is for the whole run", () => {
    const body = "for (; i < 100; i++) { cleardevice(); delay(1); }";
    const failures = [{ writes: 1000 }, { steps: 1000 }].map(
      (limits) => run(body, { limits }).failure.message,
    );
    expect(failures).toEqual([
      expect.stringContaining("1,000 writes"),
      expect.stringContaining("1,000 steps"),
    ]);
  });
});
