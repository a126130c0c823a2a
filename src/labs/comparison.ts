// A failing case as two grids, for text and for the page to draw.
import type { Point } from "../raster/method.ts";
import type { ClipWindow } from "../raster/sink.ts";
import { Picture } from "./program/picture.ts";
import type { FailingCase } from "./verdict.ts";

export type Mark = "right" | "missing" | "wrong" | "repeated";

export const MARK_NAMES: Record<Mark, string> = {
  right: "right",
  missing: "missing",
  wrong: "wrong",
  repeated: "written again",
};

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
  return {
    bounds: boundsOf([...actual.map(([point]) => point), ...corners], 1),
    expected: expected.points,
    actual,
  };
}

/** The margin stops at the screen's top and left. */
export function boundsOf([first = [0, 0], ...others]: readonly Point[], margin: number): ClipWindow {
  const extreme = (pick: typeof Math.min, axis: 0 | 1) =>
    others.reduce((most, point) => pick(most, point[axis]), first[axis]);
  return {
    xmin: Math.max(0, extreme(Math.min, 0) - margin),
    ymin: Math.max(0, extreme(Math.min, 1) - margin),
    xmax: extreme(Math.max, 0) + margin,
    ymax: extreme(Math.max, 1) + margin,
  };
}
