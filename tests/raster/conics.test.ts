import { describe, expect, test } from "vitest";
import { traceShape } from "../../src/raster/trace.ts";
import { exactEllipse, exactOctant, mirrored } from "./exact.ts";
import {
  between,
  box,
  call,
  draw,
  expectSame,
  forAll,
  inside,
  isConnected,
  key,
  pixelsOf,
  pixelsWhere,
  reachable,
  repeats,
  SIDES,
  setOf,
  trace,
} from "./support.ts";

const INCREMENTAL = ["midpoint-real", "midpoint", "second-order", "bresenham"];
const ELLIPSES = ["midpoint", "hearn-baker", "integer"];
const exactCircle = (R) =>
  mirrored(
    exactOctant(R).flatMap(([x, y]) => [
      [x, y],
      [y, x],
    ]),
  );

/** The outline with all that a 4-connected flood from outside cannot get at. */
function enclosedBy(outline, a, b) {
  const frame = box(-a - 1, -b - 1, a + 1, b + 1);
  const wall = setOf(outline);
  const outside = setOf(
    reachable([a + 1, b + 1], SIDES, (x, y) => inside(frame, [x, y]) && !wall.has(key(x, y))),
  );
  return pixelsWhere(frame, (x, y) => !outside.has(key(x, y)));
}

describe.each(INCREMENTAL)("the %s circle", (method) => {
  test("is the nearest pixels, each once, for every radius to 120", () => {
    for (let R = 0; R <= 120; R++)
      expectSame(pixelsOf(call("circle", [0, 0, R], { method })), exactCircle(R));
  });

  test("is exact at the largest radius", () => {
    const { steps } = traceShape(call("circle", [0, 0, 65535], { method }), null, { pixels: false });
    const octant = steps.filter(({ x, y }) => x <= y).map(({ x, y }) => [x, y]);
    expect(octant.join(" ") === exactOctant(65535).slice(1).join(" ")).toBe(true);
  });
});

test.each([...INCREMENTAL, "sqrt", "polar"])(
  "%s: radius 0 is one pixel, and radius 1 its four neighbours",
  (method) => {
    expect(pixelsOf(`circle 3 -4 0 method=${method}`)).toEqual([[3, -4]]);
    const ring = pixelsOf(`circle 0 0 1 method=${method}`);
    // Polar's point at 45 degrees rounds outwards.
    expectSame(method === "polar" ? ring.filter(([x, y]) => x * y === 0) : ring, SIDES);
  },
);

test("symmetry=naive writes eight for every point, and so repeats some", () => {
  const naive = pixelsOf("circle 0 0 8 symmetry=naive");
  expect(naive).toHaveLength(8 * 7);
  expect(setOf(naive)).toEqual(setOf(exactCircle(8)));
});

test("sqrt keeps its gaps", () => {
  const quadrant = pixelsOf("circle 0 0 10 method=sqrt").filter(([x, y]) => x >= 0 && y >= 0);
  expect(quadrant.map(([, y]) => y)).toEqual([10, 10, 10, 10, 9, 9, 8, 7, 6, 4, 0]);
});

test("polar leaves gaps or repeats at a step that is given, and neither by default", () => {
  expectSame(
    pixelsOf("circle 0 0 5 method=polar step=30"),
    mirrored([
      [5, 0],
      [4, 3],
      [3, 4],
      [0, 5],
    ]),
  );
  expect(repeats(pixelsOf("circle 0 0 10 method=polar step=1"))).toBeGreaterThan(200);
  for (let R = 0; R < 60; R++) {
    const pixels = pixelsOf(`circle 0 0 ${R} method=polar`);
    expect([repeats(pixels), isConnected(pixels)]).toEqual([0, true]);
  }
});

describe.each(ELLIPSES)("the %s ellipse", (method) => {
  const expectExact = (a, b) => {
    const { steps } = traceShape(call("ellipse", [0, 0, a, b], { method }), null, { pixels: false });
    const actual = steps.map(({ decision, x, y, region }) => String([decision, x, y, region]));
    const expected = exactEllipse(a, b, method).map(String);
    expect(actual.length).toBe(expected.length);
    const wrong = actual.findIndex((step, k) => step !== expected[k]);
    expect(actual[wrong], `${a} by ${b}`).toBe(expected[wrong]);
  };

  test("takes the decisions that F itself gives", () => {
    for (let a = 0; a <= 30; a++) for (let b = 0; b <= 30; b++) expectExact(a, b);
  });

  test.each([
    [20, 1],
    [60, 3],
    [2, 60],
    [960, 540],
    [65535, 65534],
    [65535, 3],
    [1, 65535],
    [40001, 65535],
  ])("is exact at %i by %i", expectExact);

  test("reaches its four tips, with no gap and no repeat, at every size to 100 by 100", () => {
    const faults = [];
    for (let a = 0; a <= 100; a++) {
      for (let b = 0; b <= 100; b++) {
        const pixels = pixelsOf(call("ellipse", [0, 0, a, b], { method }));
        const quadrant = pixels.filter(([x, y]) => x >= 0 && y >= 0);
        if (quadrant[0][0] > 0 || quadrant[0][1] < b) quadrant.reverse();
        const moves = quadrant
          .slice(1)
          .map(([x, y], i) => 2 * (x - quadrant[i][0]) + 3 * (quadrant[i][1] - y));
        const images = quadrant.reduce((sum, [x, y]) => sum + (x ? 2 : 1) * (y ? 2 : 1), 0);
        const tipToTip = `${quadrant[0]} ${quadrant.at(-1)}` === `0,${b} ${a},0`;
        // E is 2, S is 3 and SE is 5.
        if (!tipToTip || images !== pixels.length || moves.some((move) => ![2, 3, 5].includes(move)))
          faults.push([a, b]);
      }
    }
    expect(faults).toEqual([]);
  });

  test("is symmetric and closed, and filling covers exactly it and its inside", () => {
    forAll(
      [between(0, 30), between(0, 30)],
      (a, b) => {
        const outline = pixelsOf(call("ellipse", [0, 0, a, b], { method }));
        expectSame(outline, mirrored(outline));
        const filled = pixelsOf(call("ellipse", [0, 0, a, b], { method, fill: "on" }));
        expectSame(filled, enclosedBy(outline, a, b));
        expect(setOf(filled).has(key(0, 0))).toBe(true);
      },
      60,
    );
  });

  test("is a straight line when a radius is 0", () => {
    for (const tips of ["complete", "textbook"]) {
      expectSame(
        pixelsOf(`ellipse 1 1 3 0 method=${method} tips=${tips}`),
        pixelsWhere(box(-2, 1, 4, 1), () => true),
      );
      expectSame(
        pixelsOf(`ellipse 1 1 0 3 method=${method} tips=${tips}`),
        pixelsWhere(box(1, -2, 1, 4), () => true),
      );
    }
  });

  test("as printed, stops at x = 18 of 20 by 1", () => {
    expect(Math.max(...pixelsOf(`ellipse 0 0 20 1 method=${method} tips=textbook`).map(([x]) => x))).toBe(18);
  });
});

test("a disc is exactly its outline and the inside", () => {
  for (let R = 0; R <= 25; R++)
    expectSame(pixelsOf(`circle 0 0 ${R} fill=on`), enclosedBy(exactCircle(R), R, R));
});

test("a disc over the top edge loses only what is off the screen, and counts it", () => {
  const whole = enclosedBy(exactCircle(9), 9, 9).map(([x, y]) => [x + 5, y + 2]);
  const { pixels, skipped } = draw("circle 5 2 9 fill=on", box(0, 0, 31, 23));
  expectSame(
    pixels,
    whole.filter(([x, y]) => x >= 0 && y >= 0),
  );
  expect(skipped).toBe(whole.length - pixels.length);
});

describe("narrow registers", () => {
  const decisions = ({ steps }) => steps.map((step) => step.decision);

  test.each([
    "line 0 0 300 77",
    "circle 0 0 100",
    "circle 0 0 100 method=second-order",
    "circle 0 0 100 method=bresenham",
    ...ELLIPSES.map((method) => `ellipse 0 0 8 6 method=${method}`),
  ])("%s fits in 16 bits, and is unchanged", (statement) => {
    const narrow = trace(`${statement} bits=16`);
    expect(narrow.overflowStep).toBeNull();
    expect(narrow.steps).toEqual(trace(statement).steps);
  });

  test("values wrap as two's complement, and only the first overflow is marked", () => {
    // 50² - 100² * 50 + 100²/4 = -495,000
    const ellipse = trace("ellipse 0 0 100 50 method=integer bits=16");
    expect(ellipse.steps[0]).toMatchObject({ decision: Int16Array.of(-495_000)[0], overflow: true });
    expect(ellipse.steps.filter((step) => step.overflow)).toHaveLength(1);

    const statement = "circle 0 0 10000 method=bresenham";
    const exact = trace(statement, null, { pixels: false }).steps;
    const first = exact.findIndex(({ next }) => next < -32768 || next > 32767);
    const circle = trace(`${statement} bits=16`, null, { pixels: false });
    expect(first).toBeGreaterThan(0);
    expect(circle.overflowStep).toBe(first);
    expect(circle.steps[first].next).toBe(Int16Array.of(exact[first].next)[0]);
  });

  test("960 by 540 passes 32 bits where region 2 starts, and the overflows cancel", () => {
    const narrow = trace("ellipse 0 0 960 540 method=integer bits=32");
    expect(narrow.overflowStep).toBe(narrow.steps.findIndex((step) => step.region === 2));
    expect(decisions(narrow)).toEqual(decisions(trace("ellipse 0 0 960 540 method=integer")));
  });

  test.each(ELLIPSES)("the %s ellipse still ends", (method) => {
    forAll(
      [between(0, 2000), between(0, 2000), between(1, 2)],
      (a, b, words) => {
        const { pixels } = draw(call("ellipse", [0, 0, a, b], { method, bits: 16 * words }));
        expect(pixels.length).toBeLessThanOrEqual(4 * (a + b + 1));
      },
      60,
    );
  });
});
