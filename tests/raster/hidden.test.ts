import fc from "fast-check";
import { expect, test } from "vitest";
import { runScene } from "../scene/support.ts";

/** Each # is a coordinate, and each R a radius. */
const SHAPES = [
  ...["dda", "direct", "wu", "gupta-sproull"].map((method) => `line # # # # method=${method}`),
  "line # # # # width=5 cap=square",
  "circle # # R fill=on",
  "ellipse # # R R",
  "arc # # R 20 250",
  "arc # # R R 20 250 fill=on",
  "parabola # # 3 R",
  "hyperbola # # R 4 R",
  "bezier # # # # # # # #",
  "bezier # # # # # # method=chords",
  "polyline # # # # # # # # width=3",
  "polygon # # # # # # # #",
  "polygon # # # # # # # # fill=on",
  "rect # # # #",
  "rect # # # # width=4",
  'text # # "Clip" scale=2',
  'text # # "Up" direction=up',
];

test.each(SHAPES)("%s: writes and clipped pixels add up to the shape on a screen that holds it", (form) => {
  const numbers = fc.array(fc.integer({ min: -24, max: 24 }), { minLength: 8, maxLength: 8 });
  fc.assert(
    fc.property(numbers, ([...values]) => {
      const shape = form.replace(/[#R]/g, (mark) => (mark === "R" ? Math.abs(values.pop()) : values.pop()));
      const whole = runScene(`mode 160x160\norigin center\n${shape}`).summary;
      const cut = runScene(`mode 32x24\norigin center\n${shape}`).summary;
      expect(whole.clipped).toBe(0);
      expect(cut.writes + cut.clipped, shape).toBe(whole.writes);
    }),
    { seed: 3, numRuns: 12 },
  );
});

test("a large fill is counted exactly each time that it is moved and drawn", () => {
  const { summary } = runScene("repeat 3\npolygon 0 0 9000 0 9000 9000 0 9000 fill=on\nmove 1 1\nend");
  expect(summary.writes + summary.clipped).toBe(3 * 9000 * 9000);
});

test("a shape too large to count is still drawn", () => {
  const { summary, failure } = runScene("polygon 0 -999999 8 -999999 8 999999 0 999999 fill=on");
  expect([summary.writes, failure]).toEqual([8 * 24, undefined]);
});
