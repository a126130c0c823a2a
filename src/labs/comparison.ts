// A failing case as two grids, for text and for the page to draw.
import type { Point } from "../raster/method.ts";
import type { ClipWindow } from "../raster/sink.ts";
import { Picture } from "./program/picture.ts";
import type { FailingCase } from "./verdict.ts";

export type Mark = "right" | "missing" | "wrong" | "repeated";

export interface Comparison {
  /** The part of the screen that matters, with a pixel's margin. */
  bounds: ClipWindow;
  expected: Point[];
  actual: [Point, Mark][];
}

export function comparisonOf(failing: FailingCase): Comparison {
  const [expected, drawn, repeated] = [failing.expected, failing.drawn, failing.repeated].map(
    (points) => new Picture(points),
  );
  const markOf = (point: Point): Mark =>
    !expected.has(point) ? "wrong" : repeated.has(point) ? "repeated" : "right";
  const actual = [
    ...drawn.points.map((point): [Point, Mark] => [point, markOf(point)]),
    ...expected.without(drawn).map((point): [Point, Mark] => [point, "missing"]),
  ];
  const { window } = failing;
  const corners: Point[] = window
    ? [
        [window.xmin, window.ymin],
        [window.xmax, window.ymax],
      ]
    : [];
  const [first = [0, 0], ...others] = [...actual.map(([point]) => point), ...corners];
  const extreme = (pick: typeof Math.min, axis: 0 | 1) =>
    others.reduce((most, point) => pick(most, point[axis]), first[axis]);
  const bounds = {
    xmin: Math.max(0, extreme(Math.min, 0) - 1),
    ymin: Math.max(0, extreme(Math.min, 1) - 1),
    xmax: extreme(Math.max, 0) + 1,
    ymax: extreme(Math.max, 1) + 1,
  };
  return { bounds, expected: expected.points, actual };
}
