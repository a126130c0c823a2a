// The default line, circle and ellipse into a plain array, beside npm's bresenham-zingl.
//   node algorithms.mjs DIST
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { circle, ellipse, line } from "bresenham-zingl";

const SIZE = 1024;
const ROUNDS = 200;

/** The same thousand shapes on every run, all inside the array. */
function workloads() {
  let seed = 1;
  const below = (limit) => {
    seed = (seed * 48271) % 2147483647;
    // As small integers, which is what a parser hands over and what suits zingl best.
    return (seed % limit) | 0;
  };
  const many = (make) => Array.from({ length: 1000 }, make);
  const centre = () => [412 + below(200), 412 + below(200)];
  return {
    line: many(() => [below(SIZE), below(SIZE), below(SIZE), below(SIZE)]),
    circle: many(() => [...centre(), 1 + below(400)]),
    ellipse: many(() => [...centre(), 1 + below(400), 1 + below(400)]),
  };
}

/** Both sides are credited with the same pixels, so the ratio is that of their times. */
export async function measure(dist) {
  const { drawShape } = await import(pathToFileURL(`${dist}/src/raster/registry.js`).href);
  const { traceShape } = await import(pathToFileURL(`${dist}/src/raster/trace.js`).href);
  const image = new Uint8Array(SIZE * SIZE);
  const plot = (x, y) => {
    image[y * SIZE + x] = 1;
  };
  const sink = { window: null, color: 1, plot, blend: plot, read() {}, count() {}, skip() {} };

  const rows = Object.entries(workloads()).map(([shape, list]) => {
    const calls = list.map((args) => ({ shape, args, options: {} }));
    const draw = { line, circle, ellipse }[shape];
    const sides = {
      ours() {
        for (const call of calls) drawShape(call, sink);
      },
      theirs() {
        if (shape === "circle") for (const a of list) draw(a[0], a[1], a[2], plot);
        else for (const a of list) draw(a[0], a[1], a[2], a[3], plot);
      },
    };
    const best = { ours: Infinity, theirs: Infinity };
    // Taking turns, and keeping each side's best, discounts whatever else the machine is doing.
    for (let round = 0; round < ROUNDS; round++) {
      for (const [side, run] of Object.entries(sides)) {
        const began = performance.now();
        run();
        best[side] = Math.min(best[side], performance.now() - began);
      }
    }
    return { shape, calls, best };
  });

  // Counted last, because a second kind of sink would slow the loops that are being timed.
  return rows.map(({ shape, calls, best }) => {
    const pixels = calls.reduce((sum, call) => sum + traceShape(call, null, { maxSteps: 0 }).writes, 0);
    const rate = (ms) => pixels / ms / 1000;
    return {
      name: `${shape}s`,
      ours: rate(best.ours),
      theirs: rate(best.theirs),
      unit: "million pixels a second",
    };
  });
}

if (import.meta.url === pathToFileURL(process.argv[1]).href)
  console.table(await measure(resolve(process.argv[2] ?? "dist")));
