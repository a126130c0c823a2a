import fc from "fast-check";
import { expect, test } from "vitest";
import { Command } from "../../hardware/program/command.ts";
import { CommandBuffer } from "../../hardware/program/commands.ts";
import { runCompiled } from "../../src/experiment/run.ts";
import { compileScene } from "../../src/scene/compile.ts";
import { Rehearsal } from "../../src/scene/rehearsal.ts";
import { runScene } from "./support.ts";

const repeat = (times, body) => `repeat ${times}\n${body}\nend`;

/** Runs a scene with no display, which is far quicker. The first `darkReads` reads find 0, and the rest find 7. */
function withoutDisplay(text, darkReads = Infinity) {
  const { config, start } = compileScene(text);
  const [program, commands] = [start(), new CommandBuffer(config)];
  let [accesses, reads] = [0, 0];
  for (let status = "ready"; status !== "done"; commands.empty()) {
    status = program.fill(commands);
    accesses += commands.size;
    if (commands.lastKind === Command.Read) commands.answer = ++reads > darkReads ? 7 : 0;
  }
  return { failure: program.failure, accesses };
}

test.each(["swap", "swap now", "wait vblank", "wait 3"])(
  "40,000,000 of %s are refused, unless the limit is raised",
  (pause) => {
    expect(() => compileScene(repeat(40_000_000, pause))).toThrow(
      /100,000,000 steps; raise it with --max-steps/,
    );
    expect(() => compileScene(repeat(40_000_000, pause), { limits: { steps: 1e9 } })).not.toThrow();
    expect(() => compileScene(repeat(10_000_000, pause))).not.toThrow();
  },
);

test("half an hour of double-buffered 640x480 is allowed, and a day is not", () => {
  const seconds = (count) => () => compileScene(`mode 640x480\nbuffers 2\n${repeat(60 * count, "swap")}`);
  expect(seconds(1800)).not.toThrow();
  expect(seconds(86_400)).toThrow("--max-steps");
});

test("an endless flood is stopped by its pace, counting the repeats round it", () => {
  // Each flood reads and writes all 768 pixels, so the inner repeat alone keeps within the limit.
  const { failure, accesses } = withoutDisplay(repeat(1000, repeat(10_000, "flood 1 1")));
  expect(failure).toMatchObject({
    line: 2,
    message: expect.stringMatching(/at this rate.*30,000,000 writes.*--max-writes/),
  });
  expect(accesses).toBeLessThan(200_000 + 1536);
});

test.each([
  ["in two colours", "color 1\nflood 1 1\ncolor 2\nflood 1 1"],
  ["that moves", "move 1 0\nflood 1 1 method=span"],
  ["round a circle", "circle 99 99 50\nflood 1 1 boundary=3"],
])("an endless flood %s is stopped part of the way through its first screen of 1080p", (_, body) => {
  const { failure, accesses } = withoutDisplay(`mode 1920x1080\n${repeat(1000, body)}`);
  expect(failure.message).toMatch(/30,000,000 writes.*--max-writes/);
  expect(accesses).toBeLessThan(1920 * 1080);
});

test("a repeat whose first pass is heading past the limit runs if its later ones are cheap, to the last access", () => {
  // The first flood reads and writes every pixel. Each of the other 99 reads its seed and finds the boundary.
  const text = `mode 640x480\ncolor 7\n${repeat(100, "flood 1 1 boundary=7 method=span")}`;
  const run = (writes) => runCompiled(compileScene(text, { limits: { writes } }));
  const needed = 2 * 640 * 480 + 99;
  expect(run(needed)).toMatchObject({ failure: undefined, summary: { reads: 640 * 480 + 99 } });
  const { failure, summary } = run(needed - 1);
  expect(failure).toMatchObject({ line: 4, message: expect.stringContaining("would take the scene past") });
  expect(summary.reads).toBeLessThan(640 * 480);
});

test("a rehearsal counts the writes and reads that the display makes", () => {
  const at = fc
    .tuple(fc.integer({ min: -2, max: 17 }), fc.integer({ min: -2, max: 13 }))
    .map((p) => p.join(" "));
  const shape = (name, ...parts) => fc.tuple(...parts).map((words) => [name, ...words].join(" "));
  const oneOf = (...words) => fc.constantFrom(...words);
  const flood = shape(
    "flood",
    at,
    oneOf("", "method=span"),
    oneOf("", "connect=8"),
    oneOf("", "boundary=0", "boundary=2"),
  );
  const statement = fc.oneof(
    flood,
    shape("line", at, at, oneOf("", "method=wu")),
    shape("rect", at, at, oneOf("", "fill=on")),
    shape("color", oneOf(0, 1, 2, 3)),
    oneOf("op xor", "op or", "op and", "op replace", "swap", "clear", "move 1 -1", "clip 2 1 12 9"),
  );
  const header = oneOf("", "buffers 2", "origin bottom-left", "depth 2", "depth 24");
  fc.assert(
    fc.property(
      header,
      fc.array(statement, { size: "medium", maxLength: 30 }),
      flood,
      (setting, body, last) => {
        const text = `mode 16x12\n${setting}\n${repeat(2, [...body, last].join("\n"))}`;
        const { writes, reads } = runCompiled(compileScene(text)).summary;
        const { script, forecast } = compileScene(text).start();
        const fails = (most) => {
          const limits = { ...forecast.limits, writes: most };
          const rehearsal = new Rehearsal(script, compileScene(text).config, {
            moving: forecast.moving,
            limits,
          });
          while (!rehearsal.advance());
          return rehearsal.failure !== undefined;
        };
        expect([fails(writes + reads), writes + reads === 0 || fails(writes + reads - 1)]).toEqual([
          false,
          true,
        ]);
      },
    ),
  );
});

test("hidden curves that move are stopped by their pace, unless the limit is raised or the run is cut short", () => {
  const text = repeat(300, "move 1 0\ncircle 0 9000 5000");
  const limits = { steps: 3_500_000 };
  const stopped = runScene(repeat(100, text));
  expect(stopped.failure.message).toMatch(/at this rate.*--max-steps/);
  expect(stopped.program.steps).toBeLessThan(3_100_000);
  expect(runScene(text, { limits: { steps: 9_000_000 } }).failure).toBeUndefined();
  expect(runCompiled(compileScene(text, { limits, stopsEarly: true })).failure.message).toContain(
    "passed the limit",
  );
});

test.each([
  ["moves off the screen", repeat(200, "move 64 0\nrect 0 0 639 479 fill=on")],
  [
    "has a costly first pass",
    `clear\nclear\nclear\ncolor 7\n${repeat(200, "flood 1 1 boundary=7 method=span")}`,
  ],
])("a repeat that %s is not stopped for it", (_, body) => {
  const { failure, accesses } = withoutDisplay(`mode 640x480\n${body}`, 640 * 480);
  expect([failure, accesses > 1_000_000]).toEqual([undefined, true]);
});
