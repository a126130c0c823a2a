import { describe, expect, test } from "vitest";
import { checkCall } from "../../src/raster/check.ts";
import { methodsFor, optionsFor, registerMethod, SHAPES } from "../../src/raster/registry.ts";
import { traceShape } from "../../src/raster/trace.ts";
import { parseShape } from "../../src/scene/shape.ts";
import { box, call, draw, trace } from "./support.ts";

const SCREEN = box(3, 2, 27, 20);
const EVERY_METHOD = SHAPES.flatMap(({ name, example }) =>
  methodsFor(name).map((method) => `${example} method=${method.name}`),
);
const OTHER_PATHS = [
  "circle 12 12 10 fill=on",
  "polygon 0 0 30 4 9 30 fill=on",
  "rect 1 1 9 9 fill=on",
  "line 0 0 30 9 width=4",
  "line 0 5 30 5 shortcut=on",
  "arc 12 12 9 5 10 200",
  "arc 12 12 9 10 200 fill=on",
  "polyline 1 1 9 20 20 3 width=3",
  "ellipse 12 12 4 9 method=integer",
  "line 5 0 5 9 method=direct",
];

describe.each([...EVERY_METHOD, ...OTHER_PATHS])("%s", (statement) => {
  test("is traced just as it is drawn, and each step names a line of its listing", () => {
    const { pixels, steps, listing, operations } = trace(statement, SCREEN);
    const plain = draw(statement, SCREEN);
    expect(pixels.length).toBeGreaterThan(0);
    expect(pixels).toEqual(plain.pixels);
    expect(Object.values(operations).reduce((a, b) => a + b)).toBe(plain.operations);
    expect(plain.operations > 0).toBe(!statement.startsWith("pixel"));
    expect(steps.length).toBeGreaterThan(0);
    expect(listing.map(({ label }) => label)).toEqual(
      expect.arrayContaining([...new Set(steps.map(({ line }) => line))]),
    );
  });

  test("chooses one of two candidates, which its midpoint lies between", () => {
    const { steps, centre } = trace(statement, SCREEN);
    for (const { x, y, candidates, midpoint, decision } of steps) {
      expect(midpoint !== undefined).toBe(decision !== null);
      if (!midpoint) continue;
      expect(candidates).toContainEqual([centre[0] + x, centre[1] + y]);
      expect(midpoint).toEqual([0, 1].map((axis) => (candidates[0][axis] + candidates[1][axis]) / 2));
    }
  });
});

test("a step's ordinal counts the pixels offered before it, clipped or not", () => {
  const whole = trace("circle 0 0 10");
  expect(whole.steps.map((step) => step.ordinal)).toEqual([4, 12, 20, 28, 36, 44, 52]);
  expect(whole.steps[1].plotted).toEqual(whole.pixels.slice(12, 20));
  expect(trace("circle 0 0 10", SCREEN).steps).toEqual(whole.steps);
});

test("a trace can keep a range of its steps", () => {
  const ks = (options) => trace("circle 0 0 10", null, options).steps.map(({ k }) => k);
  expect(ks({ firstStep: 2, maxSteps: 3 })).toEqual([2, 3, 4]);
  expect(ks({ firstOrdinal: 27, maxSteps: 2 })).toEqual([2, 3]);
  expect(ks({ firstOrdinal: 0, maxSteps: 1 })).toEqual([0]);
  expect(trace("circle 0 0 10", null, { maxSteps: 0, pixels: false })).toMatchObject({
    stepCount: 7,
    writes: 56,
    pixels: [],
  });
});

test("an ellipse's trace has the true curve, and the boundary where its slope is -1", () => {
  const { curve, regionBoundary } = trace("ellipse 10 20 8 6");
  for (const [x, y] of curve[0]) expect(((x - 10) / 8) ** 2 + ((y - 20) / 6) ** 2).toBeCloseTo(1, 9);
  const [centre, [x, y]] = regionBoundary;
  expect(centre).toEqual([10, 20]);
  expect(36 * (x - 10)).toBeCloseTo(64 * (y - 20), 9);
});

test("operations follow the textbook's claims", () => {
  const used = (statement) =>
    Object.entries(trace(statement).operations).flatMap(([kind, n]) => (n > 0 ? [kind] : []));
  expect(used("line 0 0 90 31")).toEqual(["add", "compare", "shift"]);
  expect(used("circle 0 0 90 method=second-order")).toEqual(["add", "compare", "shift"]);
  expect(used("line 0 0 90 31 method=dda")).not.toContain("fmul");
  for (const method of ["hearn-baker", "integer"]) {
    const multiplies = (size) => trace(`ellipse 0 0 ${size} method=${method}`).operations.mul;
    expect(multiplies("800 600")).toBe(multiplies("8 6"));
  }
  // Set-up, then 10 steps of x and p, 8 of them with y too.
  expect(trace("line 20 10 30 18").operations).toMatchObject({ add: 4 + 28, compare: 4 + 20, shift: 2 });
});

test("a shape too large for no screen is refused, with the limit", () => {
  expect(() => trace("circle 0 0 65535 fill=on")).toThrow("limit of 1,100,000 pixels");
});

test.each([
  [call("circle", [0, 0, -1]), { argument: 2 }, "cannot be negative"],
  [call("circle", [0, 0, 65536]), { argument: 2 }, "65,535"],
  [call("line", [0, -1000001, 0, 0]), { argument: 1 }, "1,000,000"],
  [call("line", [0, 0, 2.5, 0]), { argument: 2 }, "whole number"],
  [call("line", [0, 0, 0, Number.NaN]), { argument: 3 }, "must be a number"],
  [call("line", [0, 0, 1, 1, 2]), { argument: 4 }, "line x0 y0 x1 y1"],
  [call("polygon", [0, 0, 1, 1, 2, 2, 3]), {}, "found 7 numbers"],
  [call("text", [0, 0]), {}, "text is missing"],
  [call("cirlce", [0, 0, 1]), {}, 'Did you mean "circle"'],
  [call("line", [0, 0, 1, 1], { method: "bresenam" }), { option: "method" }, 'Did you mean "bresenham"'],
  [call("line", [0, 0, 1, 1], { widht: 2 }), { option: "widht" }, 'Did you mean "width"'],
  [call("line", [0, 0, 1, 1], { width: "0" }), { option: "width" }, "from 1 to 65,535"],
  [
    call("line", [0, 0, 1, 1], { method: "dda", bits: 16 }),
    { option: "bits" },
    "use it with bresenham, midpoint",
  ],
  [call("circle", [0, 0, 1], { bits: 8 }), { option: "bits" }, "16, 32"],
  [call("circle", [0, 0, 1], { method: "polar", step: 0 }), { option: "step" }, "from 0.001"],
])("a bad call is refused, with the place: %j", (bad, place, words) => {
  expect(checkCall(bad)).toEqual([{ ...place, message: expect.stringContaining(words) }]);
  expect(() => traceShape(bad)).toThrow(words);
});

test("a caller's own method can be named, listed and traced", () => {
  const ends = {
    shape: "line",
    name: "ends",
    draw: ({ args }, sink) => [0, 2].map((i) => sink.plot(args[i], args[i + 1])),
  };
  registerMethod(ends);
  expect(optionsFor("line")[0].choices).toContain("ends");
  expect(traceShape(parseShape("line 1 2 7 9 method=ends")).pixels).toEqual([
    [1, 2],
    [7, 9],
  ]);
  expect(() => registerMethod(ends)).toThrow("already has");
  expect(() => registerMethod({ ...ends, shape: "blob" })).toThrow("unknown shape");
  expect(() => registerMethod({ ...ends, name: "My Line" })).toThrow("cannot name a method");
});
