import type { Point, ShapeCall } from "../raster/method.ts";
import { trueCurve } from "../raster/true-curve.ts";

/** How far the chords that stand for a curve may stray from it, in pixels. */
const TOLERANCE = 2e-5;

function toSegment(x: number, y: number, from: Point, to: Point): number {
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const along = ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy || 1);
  const t = Math.min(1, Math.max(0, along));
  return Math.sqrt((x - from[0] - t * dx) ** 2 + (y - from[1] - t * dy) ** 2);
}

/** A stretch of a path: its chord, how far it strays from that, and its two halves. */
interface Stretch {
  from: Point;
  to: Point;
  stray: number;
  halves?: [Stretch, Stretch];
}

function stretchOf(path: readonly Point[], first: number, last: number): Stretch {
  const stretch: Stretch = { from: path[first], to: path[last], stray: 0 };
  if (last - first < 2) return stretch;
  for (let i = first + 1; i < last; i++) {
    stretch.stray = Math.max(stretch.stray, toSegment(path[i][0], path[i][1], stretch.from, stretch.to));
  }
  const middle = (first + last) >> 1;
  stretch.halves = [stretchOf(path, first, middle), stretchOf(path, middle, last)];
  return stretch;
}

/** Looks in the nearer half first, and in the other only if it could still beat `best`. */
function nearest({ from, to, halves }: Stretch, x: number, y: number, best: number): number {
  if (!halves) return Math.min(best, toSegment(x, y, from, to));
  const least0 = toSegment(x, y, halves[0].from, halves[0].to) - halves[0].stray;
  const least1 = toSegment(x, y, halves[1].from, halves[1].to) - halves[1].stray;
  if (Math.min(least0, least1) >= best) return best;
  const near = least0 <= least1 ? 0 : 1;
  const found = nearest(halves[near], x, y, best);
  return Math.max(least0, least1) < found ? nearest(halves[1 - near], x, y, found) : found;
}

/** Measures the shortest way from a pixel's centre to the ideal shape. Null if the call has no such curve. */
export function distanceMeter(call: ShapeCall): ((x: number, y: number) => number) | null {
  if (call.options.fill === "on") return null;
  const [cx, cy, R] = call.args;
  if (call.shape === "circle") return (x, y) => Math.abs(Math.sqrt((x - cx) ** 2 + (y - cy) ** 2) - R);
  const paths = trueCurve(call, false, TOLERANCE).map((path) => stretchOf(path, 0, path.length - 1));
  if (paths.length === 0) return null;
  return (x, y) => paths.reduce((best, path) => nearest(path, x, y, best), Number.POSITIVE_INFINITY);
}
