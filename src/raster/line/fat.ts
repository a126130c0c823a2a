import { fillSpan, recordSpan } from "../area/span.ts";
import type { Method, OptionSpec, Recorder, ShapeCall } from "../method.ts";
import { MAX_RADIUS } from "../shapes.ts";
import { type Drawing, Op, type PixelSink } from "../sink.ts";
import { windowOf } from "../window.ts";
import { Octant } from "./octant.ts";

export const WIDTH: OptionSpec = {
  name: "width",
  meaning: "thickness in pixels, measured at right angles to the line",
  kind: "integer",
  min: 1,
  max: MAX_RADIUS,
  default: 1,
};

const CAP: OptionSpec = {
  name: "cap",
  meaning: "how a fat line ends",
  kind: "choice",
  choices: ["butt", "square", "round"],
  default: "butt",
};

type Range = readonly [from: number, to: number];
const NONE: Range = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];

/** The whole x for which slope * x + offset lies in `range`. */
function solve(slope: number, offset: number, [low, high]: Range): Range {
  if (slope === 0) return offset >= low && offset <= high ? [NONE[1], NONE[0]] : NONE;
  const ends = [(low - offset) / slope, (high - offset) / slope];
  return [Math.ceil(Math.min(...ends)), Math.floor(Math.max(...ends))];
}

/** The part of row y strictly inside a disc. */
function discRow(cx: number, cy: number, radius: number, y: number): Range {
  if (Math.abs(y - cy) >= radius) return NONE;
  const half = Math.ceil(Math.sqrt(radius ** 2 - (y - cy) ** 2)) - 1;
  return [cx - half, cx + half];
}

/**
 * Fills a rectangle around the line, a row at a time. A pixel's distances along and across the line, each
 * times its length, are whole numbers. A pixel exactly on a side is in if that is the side nearer minus infinity.
 */
function* drawFat(call: ShapeCall, sink: PixelSink, recorder?: Recorder): Drawing {
  const width = Number(call.options.width);
  const cap = call.options.cap ?? "butt";
  const line = new Octant(call.args, false);
  const { x0, y0, steep } = line;
  const [x1, y1] = line.at(line.dx, line.dy);
  // A line of no length is taken to point along x.
  const [dx, dy] = line.dx === 0 ? [1, 0] : [x1 - x0, y1 - y0];
  const [normalX, normalY] = steep ? [dy, -dx] : [-dy, dx];
  const length2 = (x1 - x0) ** 2 + (y1 - y0) ** 2;
  const half = (width / 2) * Math.sqrt(dx * dx + dy * dy);
  const across: Range = [Math.ceil(-half), Math.ceil(half) - 1];
  const along: Range = cap === "square" ? [across[0], length2 + across[1]] : [0, length2];
  sink.count(Op.Add, 6);
  sink.count(Op.Mul, 2);
  sink.count(Op.Sqrt, 1);
  sink.count(Op.FMul, 1);
  sink.count(Op.Round, 3);
  recorder?.setup({
    rule: "fill the rectangle that reaches half the width to each side of the line",
    listing: "for each row y\n  find where it meets the sides and the caps\n  fill the span between  @span",
    constants: [
      { name: "width", value: width },
      { name: "length", value: Math.sqrt(length2) },
    ],
  });

  const window = windowOf(sink);
  const lastRow = Math.min(Math.max(y0, y1) + width, window.ymax);
  for (let y = Math.max(Math.min(y0, y1) - width, window.ymin); y <= lastRow; y++) {
    const sides = solve(normalX, normalY * (y - y0), across);
    const ends = solve(dx, dy * (y - y0), along);
    const body: Range = [x0 + Math.max(sides[0], ends[0]), x0 + Math.min(sides[1], ends[1])];
    const discs = cap === "round" ? [discRow(x0, y0, width / 2, y), discRow(x1, y1, width / 2, y)] : [];
    const parts = [body, ...discs].filter(([from, to]) => from <= to);
    if (parts.length === 0) continue;
    const left = Math.min(...parts.map(([from]) => from));
    const right = Math.max(...parts.map(([, to]) => to));
    sink.count(Op.Add, 7);
    sink.count(Op.Div, 4);
    sink.count(Op.Compare, 3);
    sink.count(Op.Sqrt, discs.filter((disc) => disc !== NONE).length);
    recordSpan(recorder, y, left, right);
    fillSpan(sink, window, y, left, right);
    yield;
  }
}

export function isFat({ options }: ShapeCall): boolean {
  return options.width !== undefined && Number(options.width) > 1;
}

/** Gives a line method `width` and `cap`. A fat line is an area, so it is the same under every method. */
export function withWidth(method: Method): Method {
  return {
    ...method,
    options: [...(method.options ?? []), WIDTH, CAP],
    draw: (call, sink, recorder) =>
      isFat(call) ? drawFat(call, sink, recorder) : method.draw(call, sink, recorder),
  };
}
