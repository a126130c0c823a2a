import type { Point, ShapeCall, StepReport } from "../method.ts";
import type { PixelSink } from "../sink.ts";
import { windowOf } from "../window.ts";

/** The x and y, from the centre, at which to stop: `reach`, or sooner once every image has left the window. */
export function limitsOf({ args }: ShapeCall, sink: PixelSink): Point {
  const [cx, cy] = args;
  const reach = args[args.length - 1];
  const { xmin, ymin, xmax, ymax } = windowOf(sink);
  return [
    Math.min(reach, Math.max(xmax - cx, cx - xmin) + 1),
    Math.min(reach, Math.max(ymax - cy, cy - ymin) + 1),
  ];
}

/** The step of region 1 that reached (x, y). */
export function northOrNorthEast(x: number, y: number, north: boolean): StepReport {
  const left = north ? x : x - 1;
  const candidates: Point[] = [
    [left, y],
    [left + 1, y],
  ];
  return { choice: north ? "N" : "NE", region: 1, x, y, candidates, midpoint: [left + 0.5, y] };
}

/** The step of region 2 that reached (x, y). */
export function eastOrNorthEast(x: number, y: number, east: boolean): StepReport {
  const low = east ? y : y - 1;
  const candidates: Point[] = [
    [x, low],
    [x, low + 1],
  ];
  return {
    choice: east ? "E" : "NE",
    line: east ? "E" : "NE2",
    region: 2,
    x,
    y,
    candidates,
    midpoint: [x, low + 0.5],
  };
}
