import { expect, test } from "vitest";
import { CommandBuffer } from "../../hardware/program/commands.ts";
import { clocksFor } from "../../hardware/program/operations.ts";
import { COST_PRESETS } from "../../hardware/settings/costs.ts";
import { runCompiled } from "../../src/experiment/run.ts";
import { axesFor, ORIGINS } from "../../src/program/origin.ts";
import { Pen } from "../../src/program/pen.ts";
import { drawShape, methodsFor, SHAPES } from "../../src/raster/registry.ts";
import { compileScene } from "../../src/scene/compile.ts";
import { between, box, expectSame, forAll, numbers, pixelsOf, pixelsWhere, trace } from "./support.ts";

const SCREEN = { ...box(0, 0, 31, 23), yDown: true };

function run(...lines) {
  const { display, summary, failure } = runCompiled(compileScene(lines.join("\n")));
  expect(failure).toBeFalsy();
  const memory = display.frameBuffer.pages[0];
  return { summary, memory, lit: pixelsWhere(SCREEN, (x, y) => memory[32 * y + x] !== 0) };
}

function expectXorWorks(statement) {
  const plain = run("cost free", statement).lit;
  expectSame(plain, pixelsOf(statement, SCREEN));
  expectSame(run("cost free", "op xor", statement).lit, plain);
  expect(run("cost free", "op xor", statement, statement).lit).toEqual([]);
}

const SOLID = SHAPES.flatMap(({ name, example }) =>
  methodsFor(name).flatMap((method) =>
    ["wu", "gupta-sproull"].includes(method.name) ? [] : [`${example} method=${method.name}`],
  ),
);

test.each(SOLID)("XOR draws %s as plain drawing does, and twice leaves nothing", expectXorWorks);

test("so it does for shapes of any size and place", () => {
  forAll(
    [numbers(8, 14), between(0, 14), between(0, 14)],
    (offsets, a, b) => {
      const p = (count) =>
        offsets
          .slice(0, 2 * count)
          .map((n) => n + 13)
          .join(" ");
      const outlines = [
        `circle ${p(1)} ${a}`,
        `ellipse ${p(1)} ${a} ${b}`,
        `polygon ${p(4)}`,
        `rect ${p(2)}`,
        `arc ${p(1)} ${a} 20 ${25 * b}`,
      ];
      const others = [`line ${p(2)} width=${a + 1} cap=round`, `polyline ${p(4)} width=3`, `bezier ${p(4)}`];
      for (const statement of [...outlines, ...outlines.map((shape) => `${shape} fill=on`), ...others])
        expectXorWorks(statement);
    },
    10,
  );
});

test("the processor is charged for the operations that the trace reports", () => {
  for (const statement of ["line 2 3 29 17 method=dda", "circle 12 12 10", "ellipse 16 12 8 6"]) {
    const { operations } = trace(statement);
    const { summary } = run("cost fpu", statement);
    expect(summary.operations).toEqual(operations);
    expect(summary.processor.computing).toBe(clocksFor(operations, COST_PRESETS.fpu));
  }
});

test("a flood reads the frame buffer, and stops at what was drawn", () => {
  expectSame(run("circle 12 12 9", "flood 12 12").lit, pixelsOf("circle 12 12 9 fill=on"));
});

test("an anti-aliased line is mixed with what is there", () => {
  const { memory } = run("color 100", "rect 0 0 9 9 fill=on", "color 200", "line 0 0 4 1 method=wu");
  expect([...memory.slice(0, 5)]).toEqual([200, 175, 150, 125, 100]);
});

test("text looks the same under every origin", () => {
  const upright = run('text 2 3 "Rg"').lit;
  expectSame(run("origin bottom-left", 'text 2 13 "Rg"').lit, upright);
  expectSame(run("origin center", 'text -14 2 "Rg"').lit, upright);
});

test("a long line taken at once is the commands that the textbook's loop gives", () => {
  const { config } = compileScene("mode 160x120\ncost.add 3\ncost.compare 5");
  let atOnce = 0;
  forAll(
    [numbers(4, 200), between(0, 2), between(0, 1), between(0, 1)],
    (args, origin, method, order) => {
      const options = { method: ["bresenham", "midpoint"][method], order: ["sorted", "given"][order] };
      const [taken, looped] = [true, false].map((takesStairs) => {
        const commands = new CommandBuffer(config);
        const pen = new Pen(commands, axesFor(ORIGINS[origin], config.memory), 300);
        const { stairs } = pen;
        pen.stairs = takesStairs ? (...line) => ++atOnce && stairs.apply(pen, line) : undefined;
        drawShape({ shape: "line", args, options }, pen);
        const all = [];
        commands.forEach((command) => void all.push(command));
        return JSON.stringify([all, commands.operations, commands.clipped, commands.owed, commands.ordinal]);
      });
      expect(taken).toBe(looped);
    },
    400,
  );
  expect(atOnce).toBeGreaterThan(30);
});
