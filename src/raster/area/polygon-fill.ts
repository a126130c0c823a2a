import type { Recorder } from "../method.ts";
import { type Drawing, Op, type PixelSink } from "../sink.ts";
import { windowOf } from "../window.ts";
import { fillSpan } from "./span.ts";

/** An edge crosses scan lines ymin to ymax - 1. Its crossing is the fraction numerator / dy, so it is exact. */
interface Edge {
  name: string;
  ymin: number;
  ymax: number;
  xAtYmin: number;
  dx: number;
  dy: number;
  numerator: number;
}

const crossing = (edge: Edge) => edge.numerator / edge.dy;

/** Horizontal edges cross no scan line, and are left out. */
function edgeTable(points: readonly number[]): Edge[] {
  const edges: Edge[] = [];
  for (let i = 0; i < points.length; i += 2) {
    const j = (i + 2) % points.length;
    if (points[i + 1] === points[j + 1]) continue;
    const [low, high] = points[i + 1] < points[j + 1] ? [i, j] : [j, i];
    const [xAtYmin, ymin, ymax] = [points[low], points[low + 1], points[high + 1]];
    const dx = points[high] - xAtYmin;
    edges.push({ name: `e${i / 2 + 1}`, ymin, ymax, xAtYmin, dx, dy: ymax - ymin, numerator: 0 });
  }
  return edges.sort((e, f) => e.ymin - f.ymin || e.xAtYmin - f.xAtYmin);
}

function describe(recorder: Recorder, edges: readonly Edge[]): void {
  recorder.setup({
    rule: "On each scan line, fill between pairs of crossings. The smaller x or y is in, the larger out",
    listing: `
build the edge table, sorted by ymin  @start
for each scan line y
  move edges with ymin = y to the active list
  drop active edges with ymax = y
  sort the active list by x
  fill from ceil(x) of one to ceil(x) - 1 of the next, in pairs  @span
  add 1/m to each active edge's x`,
    constants: [],
  });
  recorder.table({
    title: "Edge table (e1 joins the first point to the second; horizontal edges are left out)",
    columns: ["edge", "ymin", "ymax", "x at ymin", "1/m"],
    rows: edges.map(({ name, ymin, ymax, xAtYmin, dx, dy }) => [name, ymin, ymax, xAtYmin, dx / dy]),
  });
}

const MAX_LISTED = 12;

function recordScanLine(recorder: Recorder, y: number, active: readonly Edge[]): void {
  const listed = active.slice(0, MAX_LISTED);
  const more = active.length > MAX_LISTED ? ["..."] : [];
  const starts = listed.map((edge) => Math.ceil(crossing(edge)));
  const spans = starts.flatMap((x, i) =>
    i % 2 === 0 && x < starts[i + 1] ? [`${x}..${starts[i + 1] - 1}`] : [],
  );
  const edges = listed.map((edge) => `${edge.name} at ${Number(crossing(edge).toFixed(2))}`);
  recorder.step({
    choice: "",
    line: "span",
    x: starts[0],
    y,
    variables: {
      "active edges": [...edges, ...more].join(", "),
      spans: [...spans, ...more].join(", ") || "none",
    },
  });
}

/** Scan-line fill by the even-odd rule. Polygons that share an edge neither overlap nor leave a gap. */
export function* fillPolygon(points: readonly number[], sink: PixelSink, recorder?: Recorder): Drawing {
  const window = windowOf(sink);
  const edges = edgeTable(points);
  sink.count(Op.Compare, points.length);
  sink.count(Op.Add, 2 * edges.length);
  if (recorder) describe(recorder, edges);
  if (edges.length === 0) return;

  let active: Edge[] = [];
  let waiting = 0;
  for (let y = Math.max(edges[0].ymin, window.ymin); y <= window.ymax; y++) {
    for (; waiting < edges.length && edges[waiting].ymin <= y; waiting++) {
      const edge = edges[waiting];
      edge.numerator = edge.xAtYmin * edge.dy + edge.dx * (y - edge.ymin);
      active.push(edge);
    }
    active = active.filter((edge) => edge.ymax > y);
    if (active.length === 0) return;
    active.sort((e, f) => crossing(e) - crossing(f));
    sink.count(Op.Compare, 3 * active.length);
    sink.count(Op.Add, 2 * active.length + 1);

    if (recorder) recordScanLine(recorder, y, active);
    for (let i = 0; i < active.length; i += 2) {
      fillSpan(sink, window, y, Math.ceil(crossing(active[i])), Math.ceil(crossing(active[i + 1])) - 1);
    }
    for (const edge of active) edge.numerator += edge.dx;
    yield;
  }
}
