import type { Cell, Point, Recorder } from "../method.ts";
import { type ClipWindow, Op, type PixelSink } from "../sink.ts";

const TOP = 8;
const BOTTOM = 4;
const RIGHT = 2;
const LEFT = 1;

function outcode({ xmin, ymin, xmax, ymax }: ClipWindow, [x, y]: Point): number {
  return (y > ymax ? TOP : 0) | (y < ymin ? BOTTOM : 0) | (x > xmax ? RIGHT : 0) | (x < xmin ? LEFT : 0);
}

/**
 * The part of a line inside a window, or null. Every crossing is found from the original ends with one
 * division, so no error builds up to push a point back over an edge: there are at most four moves.
 */
export function cohenSutherland(
  [x0, y0, x1, y1]: readonly number[],
  window: ClipWindow,
  sink: PixelSink,
  recorder?: Recorder,
): [Point, Point] | null {
  const dx = x1 - x0;
  const dy = y1 - y0;
  const atY = (y: number): Point => [(x0 * dy + dx * (y - y0)) / dy, y];
  const atX = (x: number): Point => [x, (y0 * dx + dy * (x - x0)) / dx];
  const crossing = (code: number): [string, Point] => {
    if (code & TOP) return ["ymax", atY(window.ymax)];
    if (code & BOTTOM) return ["ymin", atY(window.ymin)];
    return code & RIGHT ? ["xmax", atX(window.xmax)] : ["xmin", atX(window.xmin)];
  };
  const ends: [Point, Point] = [
    [x0, y0],
    [x1, y1],
  ];
  const rows: Cell[][] = [];
  sink.count(Op.FAdd, 8);
  for (;;) {
    const codes = ends.map((end) => outcode(window, end));
    const row: Cell[] = ends.flatMap((end, i) => [...end, codes[i].toString(2).padStart(4, "0")]);
    rows.push(row);
    sink.count(Op.Shift, 2);
    sink.count(Op.Compare, 2);
    const accept = (codes[0] | codes[1]) === 0;
    if (accept || (codes[0] & codes[1]) !== 0) {
      row.push(accept ? "accept" : "reject");
      recorder?.table({
        title: "Cohen-Sutherland (outcode bits: y > ymax, y < ymin, x > xmax, x < xmin)",
        columns: ["x0", "y0", "outcode 0", "x1", "y1", "outcode 1", "action"],
        rows,
      });
      return accept ? ends : null;
    }
    const outside = codes[0] !== 0 ? 0 : 1;
    const [edge, point] = crossing(codes[outside]);
    ends[outside] = point;
    row.push(`move end ${outside} to ${edge}`);
    sink.count(Op.FAdd, 8);
    sink.count(Op.FMul, 1);
    sink.count(Op.FDiv, 1);
  }
}
