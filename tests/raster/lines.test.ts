import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { addRepeatedly, round } from "../../src/raster/arithmetic.ts";
import { exactLine } from "./exact.ts";
import {
  between,
  box,
  call,
  draw,
  expectSame,
  floorDiv,
  forAll,
  isConnected,
  numbers,
  pixelsOf,
  pixelsWhere,
  repeats,
  trace,
} from "./support.ts";

const METHODS = ["direct", "dda", "bresenham", "midpoint", "wu", "gupta-sproull"];
const line = (args, options) => pixelsOf(call("line", args, options));
const swap = ([x0, y0, x1, y1]) => [x1, y1, x0, y0];

describe.each(["bresenham", "midpoint"])("%s", (method) => {
  test("every line of all eight octants, from both ends, is the nearest pixel with its own tie rule", () => {
    for (const [dx, dy] of pixelsWhere(box(-12, -12, 12, 12), () => true)) {
      const ends = [-3, 2, dx - 3, dy + 2];
      const expected = exactLine(ends, method).join(" ");
      expect(line(ends, { method }).join(" ")).toBe(expected);
      expect(line(swap(ends), { method }).join(" ")).toBe(expected);
      expect(line(ends, { method, order: "given" }).join(" ")).toBe(exactLine(ends, method, true).join(" "));
    }
  });
});

test("(0,0)-(8,3) is the same both ways, unless order=given", () => {
  const forward = pixelsOf("line 0 0 8 3");
  expect(forward.map(([, y]) => y)).toEqual([0, 0, 1, 1, 2, 2, 2, 3, 3]);
  expect(pixelsOf("line 8 3 0 0")).toEqual(forward);
  expect(pixelsOf("line 8 3 0 0 order=given").map(([, y]) => y)).toEqual([3, 3, 2, 2, 1, 1, 1, 0, 0]);
});

test.each(METHODS)("%s: a line whose ends are equal is one full pixel", (method) => {
  expect(draw(`line -4 7 -4 7 method=${method}`)).toMatchObject({ pixels: [[-4, 7]], coverage: [1] });
});

test.each(METHODS)("%s writes both ends, and no pixel twice", (method) => {
  forAll(
    [numbers(4, 40)],
    (ends) => {
      const pixels = line(ends, { method });
      expect(pixels).toContainEqual(ends.slice(0, 2));
      expect(pixels).toContainEqual(ends.slice(2));
      expect(repeats(pixels)).toBe(0);
      if (method !== "direct") expect(isConnected(pixels)).toBe(true);
    },
    150,
  );
});

test("negative halves round up", () => {
  expect([-2.5, -1.5, -0.5, 0.5, -2.51].map(round)).toEqual([-2, -1, 0, 1, -3]);
  for (const method of ["direct", "dda"]) {
    expect(line([0, 0, -4, -2], { method }).join(" ")).toBe("0,0 -1,0 -2,-1 -3,-1 -4,-2");
  }
});

test("direct is floor(mx + b + 1/2) in exact arithmetic, and a vertical line has no gaps", () => {
  forAll([numbers(4, 60)], ([x0, y0, x1, y1]) => {
    fc.pre(x0 !== x1);
    const run = Math.abs(x1 - x0);
    const expected = Array.from({ length: run + 1 }, (_, k) => [
      x0 + k * Math.sign(x1 - x0),
      y0 + Number(floorDiv(BigInt(2 * k * (y1 - y0) + run), BigInt(2 * run))),
    ]);
    expect(line([x0, y0, x1, y1], { method: "direct" })).toEqual(expected);
  });
  expect(pixelsOf("line 2 3 2 0 method=direct").join(" ")).toBe("2,3 2,2 2,1 2,0");
});

test("dda has L + 1 pixels from the first end, each within half a pixel of the line", () => {
  forAll([numbers(4, 60)], ([x0, y0, x1, y1]) => {
    const L = Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0));
    const pixels = line([x0, y0, x1, y1], { method: "dda" });
    expect(pixels).toHaveLength(L + 1);
    const errors = pixels.flatMap(([x, y], k) => [
      (x - x0) * L - k * (x1 - x0),
      (y - y0) * L - k * (y1 - y0),
    ]);
    expect(2 * Math.max(...errors.map(Math.abs))).toBeLessThanOrEqual(L);
  });
});

test("jumping a floating-point sum ahead gives the very same double as adding", () => {
  forAll(
    [between(-1e6, 1e6), between(-2e6, 2e6), between(1, 2e6), between(0, 300_000), fc.boolean()],
    (far, dy, dx, times, near) => {
      const start = near ? far % 3000 : far;
      const step = (dy % dx) / dx;
      let sum = start;
      for (let k = 0; k < times; k++) sum += step;
      expect(addRepeatedly(start, step, times) + 0).toBe(sum + 0);
    },
  );
});

test.each(["direct", "dda", "bresenham", "midpoint"])(
  "%s: the shortcut keeps the pixels and costs less",
  (method) => {
    for (const [dx, dy] of pixelsWhere(box(-1, -1, 1, 1), (x) => x !== 0 || method !== "direct")) {
      const ends = [1, 2, 1 + 20 * dx, 2 + 20 * dy];
      const plain = draw(call("line", ends, { method }));
      const quick = draw(call("line", ends, { method, shortcut: "on" }));
      expect(quick.pixels).toEqual(plain.pixels);
      expect(quick.operations).toBeLessThan(plain.operations);
    }
    expect(line([0, 0, 9, 4], { method, shortcut: "on" })).toEqual(line([0, 0, 9, 4], { method }));
  },
);

test("a choice is named by its true compass direction", () => {
  expect(
    trace("line 2 -1 -1 5 method=midpoint")
      .steps.map((step) => step.choice)
      .join(" "),
  ).toBe("N NW N NW N NW");
  expect(
    trace("line 0 0 -3 -1 order=given")
      .steps.map((step) => step.choice)
      .join(" "),
  ).toBe("W SW W");
});

describe("anti-aliasing", () => {
  test("wu gives each column one pixel's worth, centred on the true line", () => {
    forAll(
      [between(1, 40), between(-40, 40), fc.boolean()],
      (run, rise, steep) => {
        fc.pre(Math.abs(rise) < run);
        const { pixels, coverage } = draw(
          call("line", steep ? [rise, run, 0, 0] : [0, 0, run, rise], { method: "wu" }),
        );
        const [ink, moment] = [Array(run + 1).fill(0), Array(run + 1).fill(0)];
        pixels.forEach(([x, y], i) => {
          ink[steep ? y : x] += coverage[i];
          moment[steep ? y : x] += coverage[i] * (steep ? x : y);
        });
        const errors = ink.flatMap((amount, k) => [amount - 1, moment[k] - (k * rise) / run]);
        expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-9);
      },
      100,
    );
  });

  test("gupta-sproull's intensity is the volume of a cone that the line covers", () => {
    const covered = (distance) => {
      let volume = 0;
      for (let u = -0.995; u < 1; u += 0.01) {
        for (let v = -0.995; v < 1; v += 0.01) {
          if (Math.abs(v - distance) < 0.5) volume += Math.max(0, 1 - Math.hypot(u, v)) * 1e-4;
        }
      }
      return volume / (Math.PI / 3);
    };
    for (const [dx, dy] of [
      [12, 5],
      [-4, 11],
      [7, -7],
    ]) {
      const { pixels, coverage } = draw(call("line", [0, 0, dx, dy], { method: "gupta-sproull" }));
      pixels.forEach(([x, y], i) => {
        // The table has sixteen entries to a pixel.
        expect(Math.abs(coverage[i] - covered((x * dy - y * dx) / Math.hypot(dx, dy)))).toBeLessThan(0.04);
      });
    }
    const level = draw("line 0 0 3 0 method=gupta-sproull").coverage.slice(0, 3);
    expect(level.map((amount) => amount.toFixed(2))).toEqual(["0.78", "0.11", "0.11"]);
  });
});

describe("fat lines", () => {
  const block = (...corners) => pixelsWhere(box(...corners), () => true);

  test("a level or upright line is exactly `width` thick", () => {
    expectSame(pixelsOf("line 0 0 9 0 width=3"), block(0, -1, 9, 1));
    expectSame(pixelsOf("line 9 0 0 0 width=4"), block(0, -2, 9, 1));
    expectSame(pixelsOf("line 0 0 0 9 width=4"), block(-2, 0, 1, 9));
    expectSame(pixelsOf("line 0 0 9 0 width=3 cap=square"), block(-1, -1, 10, 1));
    expectSame(pixelsOf("line 5 5 5 5 width=3 cap=square"), block(4, 4, 6, 6));
  });

  test("it covers what is nearer than half the width, and nothing farther, from either end", () => {
    forAll(
      [numbers(4, 12), between(2, 9), fc.constantFrom("butt", "square", "round")],
      (ends, width, cap) => {
        const [x0, y0, x1, y1] = ends;
        const length = Math.hypot(x1 - x0, y1 - y0);
        fc.pre(length > 0);
        const outBy = (x, y) => {
          const along = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / length;
          const across = Math.abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) / length;
          const beyond = Math.max(-along, along - length);
          if (cap === "round") return Math.hypot(across, Math.max(0, beyond)) - width / 2;
          return Math.max(across - width / 2, beyond - (cap === "square" ? width / 2 : 0));
        };
        const pixels = line(ends, { width, cap });
        expect(pixels.filter(([x, y]) => outBy(x, y) > 1e-9)).toEqual([]);
        expectSame(
          pixels.filter(([x, y]) => outBy(x, y) < -1e-9),
          pixelsWhere(box(-22, -22, 22, 22), (x, y) => outBy(x, y) < -1e-9),
        );
        expectSame(line(swap(ends), { width, cap }), pixels);
      },
    );
  });
});
