import type { Cell, Point, Recorder } from "../method.ts";
import { type ClipWindow, Op, type PixelSink } from "../sink.ts";

/** The part of a line inside a window, or null. Each t is kept as the fraction q/p, so the ends are exact. */
export function liangBarsky(
  [x0, y0, x1, y1]: readonly number[],
  { xmin, ymin, xmax, ymax }: ClipWindow,
  sink: PixelSink,
  recorder?: Recorder,
): [Point, Point] | null {
  const dx = x1 - x0;
  const dy = y1 - y0;
  const edges = [
    { name: "xmin", p: -dx, q: x0 - xmin },
    { name: "xmax", p: dx, q: xmax - x0 },
    { name: "ymin", p: -dy, q: y0 - ymin },
    { name: "ymax", p: dy, q: ymax - y0 },
  ];
  let enter = { p: 1, q: 0 };
  let leave = { p: 1, q: 1 };
  const t = ({ p, q }: typeof enter) => q / p;
  const rows: Cell[][] = [];
  let rejected = false;
  sink.count(Op.Add, 2);
  for (const edge of edges) {
    const { name, p, q } = edge;
    if (p < 0 && t(edge) > t(enter)) enter = edge;
    if (p > 0 && t(edge) < t(leave)) leave = edge;
    rejected = (p === 0 && q < 0) || t(enter) > t(leave);
    sink.count(Op.Add, 1);
    sink.count(Op.Compare, 2);
    sink.count(Op.FDiv, p === 0 ? 0 : 1);
    sink.count(Op.FAdd, p === 0 ? 0 : 2);
    const kind = p === 0 ? "parallel" : p < 0 ? "entering" : "leaving";
    rows.push([name, p, q, p === 0 ? "" : t(edge), t(enter), t(leave), rejected ? `${kind}: reject` : kind]);
    if (rejected) break;
  }
  recorder?.table({
    title: "Liang-Barsky",
    columns: ["edge", "p", "q", "t = q/p", "t enter", "t leave", "action"],
    rows,
  });
  if (rejected) return null;
  sink.count(Op.FMul, 4);
  sink.count(Op.FAdd, 4);
  const at = ({ p, q }: typeof enter): Point => [(x0 * p + dx * q) / p, (y0 * p + dy * q) / p];
  return [at(enter), at(leave)];
}
