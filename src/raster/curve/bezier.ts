import { round } from "../arithmetic.ts";
import { bresenhamLine } from "../line/bresenham.ts";
import { drawPath } from "../line/path.ts";
import type { Method, Point, Recorder } from "../method.ts";
import { EachPixelOnce } from "../relay.ts";
import { type ClipWindow, Op, type PixelSink } from "../sink.ts";
import { between, bezierAt, pointsOf } from "../true-curve.ts";
import { grown, windowOf } from "../window.ts";

/** Points that de Casteljau's construction finds between others: 3 for a quadratic, 6 for a cubic. */
const blendsFor = (control: readonly Point[]) => (control.length * (control.length - 1)) / 2;

export const chordsBezier: Method = {
  shape: "bezier",
  name: "chords",
  rule: "find the curve at equal steps of t, round the points, and join them with Bresenham lines",
  options: [
    { name: "pieces", meaning: "how many chords", kind: "integer", min: 1, max: 10_000, default: 16 },
  ],

  draw({ args, options }, sink, recorder) {
    const control = pointsOf(args);
    const pieces = Number(options.pieces ?? 16);
    const points = Array.from({ length: pieces + 1 }, (_, i) => bezierAt(control, i / pieces));
    sink.count(Op.FMul, 2 * blendsFor(control) * points.length);
    sink.count(Op.FAdd, 4 * blendsFor(control) * points.length);
    sink.count(Op.Round, 2 * points.length);
    recorder?.setup({ listing: bresenhamLine.listing, constants: [] });
    recorder?.table({
      title: "Points on the curve",
      columns: ["t", "x", "y"],
      rows: points.map((point, i) => [i / pieces, ...point]),
    });
    return drawPath(bresenhamLine, points.flat().map(round), { order: "given" }, sink, recorder);
  },
};

/** How far, in pixels, a control point may be from its place on the chord for a piece to count as straight. */
const FLATNESS = 1 / 16;
/** Pieces this near the window are still followed, so that clipping cannot change the pixels inside it. */
const MARGIN = 4;

interface Piece {
  control: readonly Point[];
  t0: number;
  t1: number;
}

/** Each round of de Casteljau's construction gives the first half its first point, and leaves the second its last. */
function halve({ control, t0, t1 }: Piece): [Piece, Piece] {
  const t = (t0 + t1) / 2;
  const first = control.slice();
  const second = control.slice();
  for (let pass = 1; pass < control.length; pass++) {
    for (let i = 0; i + pass < control.length; i++) second[i] = between(second[i], second[i + 1], 0.5);
    first[pass] = second[0];
  }
  return [
    { control: first, t0, t1: t },
    { control: second, t0: t, t1 },
  ];
}

function isFlat({ control }: Piece): boolean {
  const last = control.length - 1;
  return control.every((point, i) => {
    const onChord = between(control[0], control[last], i / last);
    return Math.abs(point[0] - onChord[0]) <= FLATNESS && Math.abs(point[1] - onChord[1]) <= FLATNESS;
  });
}

/** A piece lies within its control points, so it is hidden if they are all beyond one edge. */
function isHidden({ control }: Piece, { xmin, ymin, xmax, ymax }: ClipWindow): boolean {
  return (
    control.every((point) => point[0] < xmin) ||
    control.every((point) => point[0] > xmax) ||
    control.every((point) => point[1] < ymin) ||
    control.every((point) => point[1] > ymax)
  );
}

/** Takes points at most a pixel apart. One that is not `needed` is plotted only to bridge a gap. */
class Follower {
  private last: Point | undefined;
  private spare: [number, number, number] | undefined;

  constructor(
    private readonly sink: PixelSink,
    private readonly recorder?: Recorder,
  ) {}

  visit(x: number, y: number, t: number, needed: boolean): void {
    const { last, spare } = this;
    this.sink.count(Op.Round, 2);
    this.sink.count(Op.Compare, 2);
    if (last && spare && Math.max(Math.abs(round(x) - last[0]), Math.abs(round(y) - last[1])) > 1)
      this.plot(...spare);
    this.spare = needed ? undefined : [x, y, t];
    if (needed) this.plot(x, y, t);
  }

  private plot(realX: number, realY: number, t: number): void {
    const x = round(realX);
    const y = round(realY);
    if (this.last?.[0] === x && this.last[1] === y) return;
    this.last = [x, y];
    this.recorder?.step({
      choice: "",
      line: "plot",
      x,
      y,
      variables: { t, "real x": realX, "real y": realY },
    });
    this.sink.plot(x, y);
  }
}

/** Visits a straight piece where it crosses each column, or each row if it is steep, and then its end. */
function followChord(
  { control, t0, t1 }: Piece,
  window: ClipWindow,
  follower: Follower,
  sink: PixelSink,
): void {
  const from = control[0];
  const to = control[control.length - 1];
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const axis = Math.abs(dx) >= Math.abs(dy) ? 0 : 1;
  const run = to[axis] - from[axis];
  const low = Math.max(Math.ceil(Math.min(from[axis], to[axis])), axis === 0 ? window.xmin : window.ymin);
  const high = Math.min(Math.floor(Math.max(from[axis], to[axis])), axis === 0 ? window.xmax : window.ymax);
  sink.count(Op.FDiv, 1);
  for (let i = 0; run !== 0 && i <= high - low; i++) {
    const part = ((run > 0 ? low + i : high - i) - from[axis]) / run;
    sink.count(Op.FAdd, 2);
    follower.visit(from[0] + part * dx, from[1] + part * dy, t0 + part * (t1 - t0), true);
  }
  follower.visit(to[0], to[1], t1, t1 === 1);
}

export const subdivisionBezier: Method = {
  shape: "bezier",
  name: "subdivision",
  rule: "halve the curve until each piece is straight to 1/16 pixel, then take the nearest pixel in each column or row",
  listing: `
Draw(piece):  @start
  if it is outside the window, return
  if it is straight
    WritePixel in each column, or each row if steep  @plot
  else
    halve it by de Casteljau's construction
    Draw(first half); Draw(second half)`,

  *draw({ args }, sink, recorder) {
    const window = grown(windowOf(sink), MARGIN);
    const stack: Piece[] = [{ control: pointsOf(args), t0: 0, t1: 1 }];
    // A hidden curve offers only its first pixel, and a set to remember that in would cost more than all the rest.
    const follower = new Follower(isHidden(stack[0], window) ? sink : new EachPixelOnce(sink), recorder);
    follower.visit(args[0], args[1], 0, true);
    for (let piece = stack.pop(); piece; piece = stack.pop()) {
      sink.count(Op.FAdd, 4 * piece.control.length);
      if (isHidden(piece, window)) continue;
      if (isFlat(piece)) {
        followChord(piece, window, follower, sink);
        yield;
      } else {
        sink.count(Op.FAdd, 2 * blendsFor(piece.control));
        sink.count(Op.FMul, 2 * blendsFor(piece.control));
        stack.push(...halve(piece).reverse());
      }
    }
  },
};
