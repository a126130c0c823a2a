import { expect, test } from "vitest";
import { compareShape } from "../../src/experiment/compare.ts";
import { distanceMeter } from "../../src/experiment/compare-distance.ts";
import { comparisonFindings } from "../../src/export/comparison.ts";
import { parseShape } from "../../src/scene/shape.ts";

const compare = (statement, window) =>
  Object.fromEntries(
    compareShape(parseShape(statement), window).methods.map((result) => [result.method, result]),
  );

test.each(["soft-float", "fpu"])("under %s costs, each of the course's improvements is faster", (cost) => {
  const expectFalling = (statement, ...order) => {
    const results = compare(statement);
    const clocks = order.map((method) => results[method].clocks[cost]);
    for (let i = 1; i < clocks.length; i++)
      expect(clocks[i], `${statement}: ${order[i]}`).toBeLessThan(clocks[i - 1]);
  };
  for (const ends of ["20 10 30 18", "0 0 100 37", "0 1 5 4"])
    expectFalling(`line ${ends}`, "direct", "dda", "bresenham");
  for (const R of [10, 100])
    expectFalling(`circle 0 0 ${R}`, "polar", "sqrt", "midpoint-real", "midpoint", "second-order");
  expectFalling("ellipse 0 0 70 50", "midpoint", "hearn-baker", "integer");
});

test("the findings say what second-order differences save: a multiplication for each of 71 steps", () => {
  expect(comparisonFindings(compareShape(parseShape("circle 0 0 100")))).toContainEqual(
    expect.stringMatching(/^midpoint to second-order: saves 71 mul; costs \d+ add/),
  );
});

test("gaps are counted on open and closed curves", () => {
  expect(compare("line 0 0 3 9")).toMatchObject({
    direct: { gaps: 3, writes: 4 },
    dda: { gaps: 0, writes: 10 },
  });
  // Each quadrant breaks on both sides of (9, 4).
  expect(compare("circle 0 0 10")).toMatchObject({ sqrt: { gaps: 8 }, midpoint: { gaps: 0 } });
  expect(compare("hyperbola 0 0 4 3 20").midpoint.gaps).toBe(0);
  expect(compare('text 0 0 "a b"').bitmap).toMatchObject({ gaps: null, maxDistance: null });
});

test("repeated writes are counted, and an option goes only to the methods that have it", () => {
  // (0, 10) and (7, 7) have four images each, not eight.
  expect(compare("circle 0 0 10 symmetry=naive").midpoint).toMatchObject({ writes: 64, repeatedWrites: 8 });
  expect(compare("circle 0 0 10 method=polar step=45")).toMatchObject({
    polar: { writes: 8, ignoredOptions: [] },
    midpoint: { writes: 56, ignoredOptions: ["step"] },
  });
});

test("it names the pixels on which methods disagree", () => {
  expect(compare("line 5 8 9 11").midpoint).toMatchObject({
    extra: { count: 1, pixels: [[7, 9]] },
    missing: { count: 1, pixels: [[7, 10]] },
  });
  // (6, 3) and (5, 4) are in some variants of 7 by 5, and (5, 3) in others.
  expect(compareShape(parseShape("ellipse -40 -70 7 5")).disputedPixels).toBe(12);
  expect(compareShape(parseShape("ellipse 0 0 8 6")).disputedPixels).toBe(0);
});

test("distances are at right angles to the true line", () => {
  // Against 3x = 4y the five pixels are off by 0, 1, 2, 1 and 0 fifths.
  const { maxDistance, meanDistance } = compare("line 0 0 4 3").bresenham;
  expect(maxDistance).toBeCloseTo(0.4, 12);
  expect(meanDistance).toBeCloseTo(0.16, 12);
});

test("the distance to an ellipse agrees with a search along it", () => {
  const meter = distanceMeter(parseShape("ellipse 0 0 20 3"));
  for (const [x, y] of [
    [19, 0],
    [20, 1],
    [0, 0],
    [-11, -3],
    [25, 9],
  ]) {
    let least = Infinity;
    for (let t = 0; t < 2 * Math.PI; t += 1e-4)
      least = Math.min(least, Math.hypot(20 * Math.cos(t) - x, 3 * Math.sin(t) - y));
    expect(meter(x, y)).toBeCloseTo(least, 4);
  }
});

test("a diagonal is dimmer by root 2, except under Gupta and Sproull's filter", () => {
  expect(compare("line 0 0 50 0").bresenham.brightness).toBe(1);
  const diagonal = compare("line 0 0 50 50");
  expect(diagonal.bresenham.brightness).toBeCloseTo(Math.SQRT1_2, 12);
  expect(diagonal["gupta-sproull"].brightness).toBeCloseTo(1, 1);
});

test("a shape that is too large is refused, unless a window cuts it down", () => {
  const statement = "rect -1000000 -1000000 1000000 1000000 fill=on";
  expect(() => compare(statement)).toThrow("limit of 3,100,000 pixels");
  expect(compare(statement, { xmin: 0, ymin: 0, xmax: 9, ymax: 9 }).direct).toMatchObject({
    writes: 100,
    clipped: 2000001 ** 2 - 100,
  });
});
