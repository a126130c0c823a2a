import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  between,
  box,
  call,
  draw,
  expectSame,
  forAll,
  isConnected,
  key,
  numbers,
  pixelsOf,
  repeats,
  setOf,
  trace,
} from "./support.ts";

/** The greatest distance from a pixel to the nearest of the points. */
function farthest(pixels, points) {
  const toNearest = ([x, y]) =>
    points.reduce((least, p) => Math.min(least, (p[0] - x) ** 2 + (p[1] - y) ** 2), Infinity);
  return Math.sqrt(Math.max(...pixels.map(toNearest)));
}
const samples = (at, count = 1500) => Array.from({ length: count + 1 }, (_, i) => at(i / count));

describe("arcs", () => {
  test("a quarter is that quadrant of the whole shape, both ends included", () => {
    expectSame(
      pixelsOf("arc 0 0 10 0 90"),
      pixelsOf("circle 0 0 10").filter(([x, y]) => x >= 0 && y >= 0),
    );
    expectSame(
      pixelsOf("arc 0 0 9 4 -90 0"),
      pixelsOf("ellipse 0 0 9 4").filter(([x, y]) => x >= 0 && y <= 0),
    );
    expectSame(
      pixelsOf("arc 0 0 10 90 0"),
      pixelsOf("circle 0 0 10").filter(([x, y]) => x <= 0 || y <= 0),
    );
    expectSame(pixelsOf("arc 0 0 10 45 405"), pixelsOf("circle 0 0 10"));
    expect(pixelsOf("arc 0 0 10 45 45")).toEqual([[7, 7]]);
  });

  test("anticlockwise is as seen, when y runs down too", () => {
    const pixels = pixelsOf("arc 0 0 10 0 90", { ...box(-20, -20, 20, 20), yDown: true });
    expectSame(
      pixels,
      pixelsOf("circle 0 0 10").filter(([x, y]) => x >= 0 && y <= 0),
    );
  });

  test("an arc or a sector is the whole shape's pixels whose angle is in range", () => {
    const shapes = [
      between(1, 25),
      between(1, 25),
      between(-720, 720),
      between(1, 359),
      fc.constantFrom("on", "off"),
    ];
    forAll(
      shapes,
      (a, b, from, sweep, fill) => {
        const inRange = ([x, y]) => {
          const past = ((Math.atan2(y / b, x / a) * 180) / Math.PI - from + 1080 + 1e-9) % 360;
          return (x === 0 && y === 0) || past <= sweep + 2e-9;
        };
        const whole = pixelsOf(call("ellipse", [0, 0, a, b], { fill }));
        expectSame(pixelsOf(call("arc", [0, 0, a, b, from, from + sweep], { fill })), whole.filter(inRange));
      },
      150,
    );
  });
});

describe("parabola and hyperbola", () => {
  const expectDecisionsAre = (statement, quartersAt) => {
    const { steps } = trace(statement, null, { pixels: false });
    const wrong = steps.find(
      ({ decision, midpoint: [x, y] }) => BigInt(4 * decision) !== quartersAt(BigInt(2 * x), BigInt(2 * y)),
    );
    expect(steps.length).toBeGreaterThan(0);
    expect(wrong).toBeUndefined();
  };

  test("y^2 = 8x, worked by hand", () => {
    const { steps } = trace("parabola 0 0 2 6");
    expect(
      steps.map(({ decision, choice, x, y, region }) => [decision, choice, x, y, region].join(" ")),
    ).toEqual(["-3 N 0 1 1", "0 NE 1 2 1", "-3 N 1 3 1", "4 NE 2 4 1", "-3.75 NE 3 5 2", "-1.75 NE 4 6 2"]);
  });

  test.each([
    [1, 50],
    [7, 90],
    [9000, 65535],
    [65535, 65535],
  ])("a parabola's d is F at the midpoint: a = %i", (a, reach) => {
    expectDecisionsAre(`parabola 0 0 ${a} ${reach}`, (x, y) => y * y - 8n * BigInt(a) * x);
  });

  test.each([
    [4, 3, 40],
    [3, 8, 40],
    [30001, 20001, 65535],
    [60001, 65535, 65535],
  ])("a hyperbola's d is F at the midpoint: %i by %i", (a, b, reach) => {
    const [a2, b2] = [BigInt(a * a), BigInt(b * b)];
    expectDecisionsAre(`hyperbola 0 0 ${a} ${b} ${reach}`, (x, y) => b2 * x * x - a2 * y * y - 4n * a2 * b2);
  });

  test("a parabola is symmetric, unbroken and close to the curve", () => {
    for (let a = 1; a <= 25; a++) {
      const pixels = pixelsOf(`parabola 0 0 ${a} 40`);
      expect([repeats(pixels), isConnected(pixels)]).toEqual([0, true]);
      expectSame(
        pixels.map(([x, y]) => [x, 0 - y]),
        pixels,
      );
      expect(Math.max(...pixels.flat())).toBe(40);
      expect(
        farthest(
          pixels,
          samples((t) => [(90 * t - 45) ** 2 / (4 * a), 90 * t - 45]),
        ),
      ).toBeLessThan(0.55);
    }
  });

  test("so is each branch of a hyperbola", () => {
    for (let a = 1; a <= 14; a++) {
      for (let b = 1; b <= 14; b++) {
        const pixels = pixelsOf(`hyperbola 0 0 ${a} ${b} 30`);
        expect([repeats(pixels), isConnected(pixels.filter(([x]) => x > 0))]).toEqual([0, true]);
        expectSame(
          pixels.map(([x, y]) => [0 - x, 0 - y]),
          pixels,
        );
        const end = Math.min(Math.acosh(32 / a), Math.asinh(32 / b));
        const curve = samples((t) => [a * Math.cosh(end * t), b * Math.sinh(end * t)]);
        expect(
          farthest(
            pixels.filter(([x, y]) => x > 0 && y >= 0),
            curve,
          ),
          `${a} by ${b}`,
        ).toBeLessThan(0.71);
      }
    }
  });

  test("a hyperbola whose vertices are out of reach draws nothing", () => {
    expect(pixelsOf("hyperbola 0 0 9 3 8")).toEqual([]);
  });
});

describe.each(["subdivision", "chords"])("a Bezier curve by %s", (method) => {
  const bernstein = (args) => (t) => {
    const s = 1 - t;
    const weights =
      args.length === 6 ? [s * s, 2 * s * t, t * t] : [s ** 3, 3 * s * s * t, 3 * s * t * t, t ** 3];
    return [0, 1].map((axis) => weights.reduce((sum, weight, i) => sum + weight * args[2 * i + axis], 0));
  };

  test("joins its ends with no gap and no repeat, and follows the whole curve", () => {
    forAll(
      [fc.oneof(numbers(6, 30), numbers(8, 30), numbers(8, 3))],
      (args) => {
        const pixels = pixelsOf(call("bezier", args, { method }));
        const set = setOf(pixels);
        expect([set.has(key(args[0], args[1])), set.has(key(...args.slice(-2)))]).toEqual([true, true]);
        expect([repeats(pixels), isConnected(pixels)]).toEqual([0, true]);
        expect(farthest(pixels, samples(bernstein(args)))).toBeLessThan(method === "chords" ? 1.5 : 0.8);
        expect(farthest(samples(bernstein(args), 100), pixels)).toBeLessThan(2);
      },
      200,
    );
  });

  test("is one pixel when all its points are the same", () => {
    expect(pixelsOf(`bezier 2 3 2 3 2 3 2 3 method=${method}`)).toEqual([[2, 3]]);
  });
});

test("a thin sector of a huge disc costs its rows, not the disc's area", () => {
  const { pixels, operations } = draw("arc 0 0 20000 0 0.0001 fill=on");
  expect(pixels).toHaveLength(20001);
  expect(operations).toBeLessThan(1e6);
});
