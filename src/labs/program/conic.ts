// Which pictures are a right circle or ellipse. Good algorithms differ here, so the rule leaves room: every
// pixel must be a best one by some accepted measure, and each quadrant must join its two tips without a gap.
import type { Point } from "../../raster/method.ts";
import { traceShape } from "../../raster/trace.ts";
import { nearestPicture, Picture } from "./picture.ts";

export const QUADRANTS: readonly Point[] = [
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
];
const NEIGHBOURS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y): Point => [x, y]));
const ELLIPSE_METHODS = ["midpoint", "hearn-baker", "integer"];

/** The first quadrant, measured from the centre. */
interface Quadrant {
  textbook: Picture[];
  allowed: Picture;
}

const quadrants = new Map<string, Quadrant>();

/** One radius for a circle, two for an ellipse. */
function quadrantOf(radii: readonly number[]): Quadrant {
  const known = quadrants.get(String(radii));
  if (known) return known;
  const [a, b = a] = radii;
  const [shape, methods] = radii.length === 1 ? ["circle", ["midpoint"]] : ["ellipse", ELLIPSE_METHODS];
  const textbook = methods.map((method) => {
    const { pixels } = traceShape({ shape, args: [0, 0, ...radii], options: { method } });
    return new Picture(pixels.filter(([x, y]) => x >= 0 && y >= 0));
  });
  const allowed = new Picture(textbook.flatMap(({ points }) => points));
  if (a > 0 && b > 0) {
    for (const point of bestInColumns(a, b)) allowed.add(point);
    for (const [y, x] of bestInColumns(b, a)) allowed.add([x, y]);
  }
  quadrants.set(String(radii), { textbook, allowed });
  return { textbook, allowed };
}

/** In each column: the pixel nearest to the curve, and the one where |F| is least. */
function* bestInColumns(a: number, b: number): Generator<Point> {
  // Integer algorithms round away a quarter or so of F, which can tip a near tie.
  const slack = a === b ? 0 : 1;
  for (let x = 0; x <= a; x++) {
    const f = (y: number) => b * b * x * x + a * a * y * y - a * a * b * b;
    const below = Math.min(b, Math.floor((b / a) * Math.sqrt(a * a - x * x)));
    const tests = [f(below + 0.5), (f(below) + f(below + 1)) / 2];
    if (tests.some((value) => value >= -slack)) yield [x, below];
    if (f(below) !== 0 && tests.some((value) => value <= slack)) yield [x, below + 1];
  }
}

/** The outline that the textbook's midpoint method draws, in the first quadrant. */
export const textbookQuadrant = (radii: readonly number[]): Point[] => quadrantOf(radii).textbook[0].points;

/** The right outline that is most like `drawn`. */
export function rightConic([cx, cy, ...radii]: readonly number[], drawn: Picture): Picture {
  const [a, b = a] = radii;
  const { textbook, allowed } = quadrantOf(radii);
  const picture = new Picture();
  for (const [sx, sy] of QUADRANTS) {
    const place = ([x, y]: Point): Point => [cx + sx * x, cy + sy * y];
    const good = new Picture(allowed.points.filter((point) => drawn.has(place(point))));
    const repair = joins(good, [0, b], [a, 0]) ? [] : nearestPicture(textbook, good).points;
    for (const point of [...good.points, ...repair]) picture.add(place(point));
  }
  return picture;
}

function joins(pixels: Picture, from: Point, to: Point): boolean {
  if (!pixels.has(from)) return false;
  const reached = new Picture([from]);
  const pending = [from];
  for (const [x, y] of pending) {
    for (const [dx, dy] of NEIGHBOURS) {
      const next: Point = [x + dx, y + dy];
      if (!pixels.has(next) || reached.has(next)) continue;
      reached.add(next);
      pending.push(next);
    }
  }
  return reached.has(to);
}
