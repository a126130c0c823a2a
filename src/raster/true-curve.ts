import type { Point, ShapeCall } from "./method.ts";

export function pointsOf(args: readonly number[]): Point[] {
  return Array.from({ length: args.length / 2 }, (_, i) => [args[2 * i], args[2 * i + 1]]);
}

/** An arc's radii, and its angles as a start from 0 to 360 and an anticlockwise sweep of at most 360. */
export function arcOf({ args }: ShapeCall) {
  const [cx, cy, a] = args;
  const [b, from, to] = args.slice(-3);
  const turn = (degrees: number) => degrees - 360 * Math.floor(degrees / 360);
  return { cx, cy, a, b, start: turn(from), sweep: Math.abs(to - from) >= 360 ? 360 : turn(to - from) };
}

export const between = (p: Point, q: Point, t: number): Point => [
  p[0] + t * (q[0] - p[0]),
  p[1] + t * (q[1] - p[1]),
];

/** De Casteljau's construction. */
export function bezierAt(control: readonly Point[], t: number): Point {
  if (control.length === 1) return control[0];
  return bezierAt(
    control.slice(1).map((point, i) => between(control[i], point, t)),
    t,
  );
}

/** Chords of a curve over t = 0 to 1, halved until each is within `tolerance` of it. */
function flatten(at: (t: number) => Point, tolerance: number): Point[] {
  const path = [at(0)];
  const visit = (t0: number, t1: number, end: Point) => {
    const start = path[path.length - 1];
    const t = (t0 + t1) / 2;
    const middle = at(t);
    const sag = Math.hypot(middle[0] - (start[0] + end[0]) / 2, middle[1] - (start[1] + end[1]) / 2);
    if (t1 - t0 > 1 / 16 || sag > tolerance) {
      visit(t0, t, middle);
      visit(t, t1, end);
    } else path.push(end);
  };
  visit(0, 1, at(1));
  return path;
}

/** The ideal shape that a call approximates, as paths in scene coordinates. It is empty for text and floods. */
export function trueCurve(call: ShapeCall, yDown = false, tolerance = 0.01): Point[][] {
  const { args } = call;
  const [cx, cy, a] = args;
  const around = (at: (t: number) => Point) =>
    flatten(at, tolerance).map(([x, y]): Point => [cx + x, cy + y]);
  const sweep = (b: number, start: number, degrees: number) =>
    around((t) => {
      const angle = ((start + t * degrees) * Math.PI) / 180;
      return [a * Math.cos(angle), (yDown ? -b : b) * Math.sin(angle)];
    });
  switch (call.shape) {
    case "line":
    case "polyline":
      return [pointsOf(args)];
    case "polygon":
      return [pointsOf([...args, cx, cy])];
    case "rect":
      return [pointsOf([cx, cy, args[2], cy, args[2], args[3], cx, args[3], cx, cy])];
    case "circle":
    case "ellipse":
      return [sweep(args[args.length - 1], 0, 360)];
    case "arc": {
      const arc = arcOf(call);
      return [sweep(arc.b, arc.start, arc.sweep)];
    }
    case "parabola": {
      const reach = args[3];
      if (a === 0) return [pointsOf([cx, cy, cx + reach, cy])];
      const top = Math.min(reach, Math.sqrt(4 * a * reach));
      return [around((t) => [(top * (2 * t - 1)) ** 2 / (4 * a), top * (2 * t - 1)])];
    }
    case "hyperbola": {
      const [b, reach] = args.slice(3);
      if (reach < a) return [];
      if (b === 0) return [1, -1].map((side) => pointsOf([cx + side * a, cy, cx + side * reach, cy]));
      if (a === 0) return [pointsOf([cx, cy - reach, cx, cy + reach])];
      const end = Math.min(Math.acosh(reach / a), Math.asinh(reach / b));
      return [1, -1].map((side) =>
        around((t) => [side * a * Math.cosh(end * (2 * t - 1)), b * Math.sinh(end * (2 * t - 1))]),
      );
    }
    case "bezier": {
      const control = pointsOf(args);
      return [flatten((t) => bezierAt(control, t), tolerance)];
    }
    default:
      return [];
  }
}
