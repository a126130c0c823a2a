// The shapes again, from their definitions and in BigInt: no decision value is updated, each is evaluated afresh.
import { floorDiv } from "./support.ts";

/** Pixel k of a line is the nearest to it. At a tie Bresenham moves on, and the midpoint method stays. */
export function exactLinePixel(ends, method, keepOrder = false) {
  const major = Math.abs(ends[3] - ends[1]) > Math.abs(ends[2] - ends[0]) ? 1 : 0;
  const [from, to] = [ends.slice(0, 2), ends.slice(2)].sort((p, q) => (keepOrder ? 0 : p[major] - q[major]));
  const [run, rise] = [to[major] - from[major], to[1 - major] - from[1 - major]];
  const [n, m] = [BigInt(Math.abs(run) || 1), BigInt(Math.abs(rise))];
  const at = (k) => {
    const twice = 2n * BigInt(k) * m;
    const moved = method === "bresenham" ? floorDiv(twice + n, 2n * n) : -floorDiv(n - twice, 2n * n);
    const pixel = [from[major] + k * Math.sign(run), from[1 - major] + Number(moved) * Math.sign(rise)];
    return major ? pixel.reverse() : pixel;
  };
  return { at, steps: Math.abs(run), major, start: from[major] };
}

export function exactLine(ends, method = "bresenham", keepOrder = false) {
  const { at, steps } = exactLinePixel(ends, method, keepOrder);
  return Array.from({ length: steps + 1 }, (_, k) => at(k));
}

/** In the octant x <= y, y is the whole number nearest to sqrt(R² - x²). */
export function exactOctant(R) {
  const points = [];
  for (let x = 0, y = R; ; x++) {
    while (y > 0 && BigInt(2 * y - 1) ** 2n > 4n * BigInt(R * R - x * x)) y--;
    if (x > y) return points;
    points.push([x, y]);
  }
}

export function mirrored(points) {
  const images = points.flatMap(([x, y]) => [
    [x, y],
    [0 - x, y],
    [x, 0 - y],
    [0 - x, 0 - y],
  ]);
  return [...new Map(images.map((pixel) => [String(pixel), pixel])).values()];
}

/** One quadrant's steps as [decision, x, y, region]. */
export function exactEllipse(radiusX, radiusY, method) {
  const swap = method === "integer" && radiusX < radiusY;
  const [a, b] = swap ? [radiusY, radiusX] : [radiusX, radiusY];
  const [a2, b2] = [BigInt(a * a), BigInt(b * b)];
  const F = (x, y) => {
    const quarters = b2 * BigInt(2 * x) ** 2n + a2 * BigInt(2 * y) ** 2n - 4n * a2 * b2;
    if (quarters > 2n ** 53n || quarters < -(2n ** 53n))
      throw new Error("a decision value does not fit a double");
    return method === "integer" ? Number(floorDiv(quarters + 2n, 4n)) : Number(quarters) / 4;
  };
  const steps = [];
  let [x, y] = [0, b];
  const shallow = () =>
    method === "midpoint" ? a2 * BigInt(2 * y - 1) > b2 * BigInt(2 * x + 2) : b2 * BigInt(x) < a2 * BigInt(y);
  while (shallow()) {
    const d = F(++x, y - 0.5);
    if (d > 0 || (d === 0 && method !== "integer")) y--;
    steps.push(swap ? [d, y, x, 1] : [d, x, y, 1]);
  }
  while (y > 0) {
    const d = F(x + 0.5, --y);
    if (d < 0 || (d === 0 && method === "hearn-baker")) x++;
    steps.push(swap ? [d, y, x, 2] : [d, x, y, 2]);
  }
  return steps;
}

/** The even-odd rule: count the edges that cross this row at or to the left of the pixel. */
export function insidePolygon(points, x, y) {
  let inside = false;
  for (let i = 0; i < points.length; i += 2) {
    const j = (i + 2) % points.length;
    const [[x0, y0], [x1, y1]] = [points.slice(i, i + 2), points.slice(j, j + 2)].sort((p, q) => p[1] - q[1]);
    if (y0 <= y && y < y1 && BigInt(x1 - x0) * BigInt(y - y0) <= BigInt(x - x0) * BigInt(y1 - y0))
      inside = !inside;
  }
  return inside;
}
