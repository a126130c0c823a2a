import type { Point } from "../../../raster/method.ts";
import type { ClipWindow } from "../../../raster/sink.ts";

/** The part of a segment inside a window, by Liang and Barsky's rule. */
function clipSegment([x0, y0]: Point, [x1, y1]: Point, window: ClipWindow): [Point, Point] | null {
  const [dx, dy] = [x1 - x0, y1 - y0];
  let [enter, leave] = [0, 1];
  for (const [p, q] of [
    [-dx, x0 - window.xmin],
    [dx, window.xmax - x0],
    [-dy, y0 - window.ymin],
    [dy, window.ymax - y0],
  ]) {
    if (p === 0 && q < 0) return null;
    if (p < 0) enter = Math.max(enter, q / p);
    if (p > 0) leave = Math.min(leave, q / p);
  }
  const at = (t: number): Point => (t === 1 ? [x1, y1] : [x0 + t * dx, y0 + t * dy]);
  return enter <= leave ? [at(enter), at(leave)] : null;
}

/** Canvas and SVG lose precision far outside their bounds, so a long curve is cut before it is drawn. */
export function clipPaths(paths: readonly (readonly Point[])[], window: ClipWindow): Point[][] {
  const pieces: Point[][] = [];
  for (const path of paths) {
    for (let at = 1; at < path.length; at++) {
      const segment = clipSegment(path[at - 1], path[at], window);
      if (!segment) continue;
      const piece = pieces.at(-1);
      const end = piece?.at(-1);
      if (piece && end?.[0] === segment[0][0] && end[1] === segment[0][1]) piece.push(segment[1]);
      else pieces.push(segment);
    }
  }
  return pieces;
}

export const samePoint = (a: Point, b: Point): boolean => a[0] === b[0] && a[1] === b[1];
