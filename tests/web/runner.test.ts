import { expect, test } from "vitest";
import { runCompiled } from "../../src/experiment/run.ts";
import { compileScene } from "../../src/scene/compile.ts";
import { Runner } from "../../src/web/session/runner.ts";
import { narrate } from "../../src/web/shell/narration.ts";

const start = (compiled) => new Runner(compiled, compiled.start());

test("a run that is interrupted again and again ends as an unbroken one does", () => {
  const compiled = compileScene(
    "buffers 2\nop xor\nrepeat 40\ncircle 16 12 9 fill=on\nflood 0 0\nswap\nwait 90000\nend",
  );
  const runner = start(compiled);
  // A deadline that has passed lets no further statement begin.
  expect(runner.advance("end", 0)).toBe("late");
  expect(runner.display.clock).toBeLessThan(runCompiled(compiled).summary.clocks / 40);
  while (runner.advance("end", performance.now() + 0.05) === "late");
  expect(runner.display.summary()).toEqual(runCompiled(compiled).summary);
});

test("stepping from event to event stops on each write's stored clock", () => {
  const runner = start(compileScene("pixel 5 0\npixel 6 0"));
  const stops = [1, 2].map((writes) => {
    runner.advanceUntil(
      (display) => display.writes === writes,
      (display) => display.nextEventClock - display.clock,
      Infinity,
    );
    return runner.display.clock;
  });
  expect(stops).toEqual([4, 8]);
});

test("the current step tells the story of two neighbouring pixels", () => {
  const runner = start(compileScene("pixel 5 0\npixel 6 0"));
  const at = (clock) => {
    runner.advance(clock, Infinity);
    return narrate(runner.display, { x0: 0, y0: 0, ySign: 1 }).replaceAll("\u00a0", " ");
  };
  expect([0, 1, 2, 4, 5, 33, 1000, 1126].map(at)).toEqual([
    "The processor issues (5, 0). The beam passes (0, 0).",
    "The bus sends the address of (5, 0). The beam passes (1, 0).",
    "The memory writes (5, 0). The beam passes (2, 0).",
    "Write 1 is stored. The bus sends the address of (6, 0). The beam passes (4, 0).",
    "(6, 0) waits on the bus: refresh has the memory. The beam shows the write to (5, 0), 5 clocks after its issue.",
    "Drawing is over, after 2 writes. The beam is off, in the horizontal front porch.",
    "Drawing is over, after 2 writes. The beam is off, in the vertical sync.",
    "Drawing is over, after 2 writes. The beam shows the write to (6, 0), 1,125 clocks after its issue.",
  ]);
});
