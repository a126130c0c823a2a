import fc from "fast-check";
import { expect } from "vitest";
import { checkCall } from "../../src/raster/check.ts";
import { drawShape } from "../../src/raster/registry.ts";
import { traceShape } from "../../src/raster/trace.ts";
import { parseShape } from "../../src/scene/shape.ts";

export const call = (shape, args, options = {}) => ({ shape, args, options });
export const trace = (statement, window = null, options = {}) =>
  traceShape(parseShape(statement), window, options);
export const box = (xmin, ymin, xmax, ymax) => ({ xmin, ymin, xmax, ymax });
export const inside = (w, [x, y]) => x >= w.xmin && x <= w.xmax && y >= w.ymin && y <= w.ymax;
export const between = (min, max) => fc.integer({ min, max });
export const numbers = (count, limit) =>
  fc.array(between(-limit, limit), { minLength: count, maxLength: count });
export const windows = fc
  .tuple(between(-20, 15), between(-20, 15), between(0, 25), between(0, 25))
  .map(([x, y, width, height]) => box(x, y, x + width, y + height));

export function forAll(arbitraries, check, numRuns = 300) {
  fc.assert(
    fc.property(...arbitraries, (...values) => void check(...values)),
    { seed: 1965, numRuns },
  );
}

/** Draws on a sink of the test's own. `read` answers ReadPixel, and `offered` counts clipped pixels too. */
export function draw(shape, window = null, read = (_x, _y) => 0, write = (_x, _y) => {}) {
  const request = typeof shape === "string" ? parseShape(shape) : shape;
  const problems = checkCall(request);
  if (problems.length > 0) throw new Error(problems[0].message);
  const result = { pixels: [], coverage: [], offered: 0, skipped: 0, operations: 0, reads: 0, yields: 0 };
  let answer = 0;
  const blend = (x, y, coverage) => {
    result.offered++;
    if (window && !inside(window, [x, y])) return;
    result.pixels.push([x + 0, y + 0]);
    result.coverage.push(coverage);
    write(x, y);
  };
  const drawing = drawShape(request, {
    window,
    color: 1,
    blend,
    plot: (x, y) => blend(x, y, 1),
    read(x, y) {
      result.reads++;
      answer = read(x, y);
    },
    count(_op, times) {
      result.operations += times;
    },
    skip(pixels) {
      result.skipped += pixels;
    },
  });
  while (drawing && !drawing.next(answer).done) result.yields++;
  return result;
}

export const pixelsOf = (shape, window = null) => draw(shape, window).pixels;
export const key = (x, y) => x * 2 ** 23 + y + 0;
export const setOf = (pixels) => new Set(pixels.map(([x, y]) => key(x, y)));
export const sorted = (pixels) => [...pixels].sort((p, q) => p[0] - q[0] || p[1] - q[1]);
export const expectSame = (actual, expected) =>
  expect(sorted(actual).join(" ")).toBe(sorted(expected).join(" "));
export const repeats = (pixels) => pixels.length - setOf(pixels).size;

export function pixelsWhere({ xmin, ymin, xmax, ymax }, test) {
  const pixels = [];
  for (let x = xmin; x <= xmax; x++) for (let y = ymin; y <= ymax; y++) if (test(x, y)) pixels.push([x, y]);
  return pixels;
}

export const SIDES = pixelsWhere(box(-1, -1, 1, 1), (x, y) => Math.abs(x) + Math.abs(y) === 1);
export const AROUND = pixelsWhere(box(-1, -1, 1, 1), (x, y) => x !== 0 || y !== 0);

/** The pixels that can be reached from `start` through pixels that pass the test. */
export function reachable(start, moves, test) {
  const found = test(...start) ? [start] : [];
  const seen = setOf(found);
  for (const [x, y] of found) {
    for (const [dx, dy] of moves) {
      if (seen.has(key(x + dx, y + dy)) || !test(x + dx, y + dy)) continue;
      seen.add(key(x + dx, y + dy));
      found.push([x + dx, y + dy]);
    }
  }
  return found;
}

export function isConnected(pixels) {
  const set = setOf(pixels);
  return reachable(pixels[0], AROUND, (x, y) => set.has(key(x, y))).length === set.size;
}

/** floor(n / d) for BigInts, with d > 0. */
export const floorDiv = (n, d) => (n - (((n % d) + d) % d)) / d;
