import { fillConic } from "../area/filled-conic.ts";
import { firstWhere } from "../arithmetic.ts";
import { midpointCircle } from "../circle/midpoint.ts";
import { midpointEllipse } from "../ellipse/midpoint.ts";
import type { Method, ShapeCall } from "../method.ts";
import { FILL } from "../options.ts";
import { Relay } from "../relay.ts";
import { Op, type PixelSink } from "../sink.ts";
import { arcOf } from "../true-curve.ts";

type PixelTest = (x: number, y: number) => boolean;

/** The pixels between two rays, measured from the centre. On an ellipse, angle t means (a cos t, b sin t). */
class Wedge {
  private readonly sides: readonly [afterStart: PixelTest, beforeEnd: PixelTest, ahead: PixelTest];
  private readonly reflex: boolean;

  constructor(
    call: ShapeCall,
    private readonly sink: PixelSink,
  ) {
    const { a, b, start, sweep } = arcOf(call);
    const up = sink.window?.yDown ? -1 : 1;
    const within90Of = (degrees: number): PixelTest => {
      const cos = Math.cos((degrees * Math.PI) / 180);
      const sin = Math.sin((degrees * Math.PI) / 180);
      return (x, y) => {
        const u = x * (b || 1);
        const v = up * y * (a || 1);
        // Sines are inexact, and a pixel exactly on a ray belongs to the arc.
        return u * cos + v * sin >= -1e-12 * (Math.abs(u) + Math.abs(v));
      };
    };
    this.sides = [within90Of(start + 90), within90Of(start + sweep - 90), within90Of(start + sweep / 2)];
    this.reflex = sweep > 180;
    sink.count(Op.Trig, 4);
  }

  contains(x: number, y: number): boolean {
    const [afterStart, beforeEnd, ahead] = this.sides;
    this.sink.count(Op.Mul, 4);
    this.sink.count(Op.Compare, 2);
    return this.reflex
      ? afterStart(x, y) || beforeEnd(x, y)
      : afterStart(x, y) && beforeEnd(x, y) && ahead(x, y);
  }

  /** A row crosses each side at most once, so between the crossings it is all in or all out. */
  cutRow(y: number, left: number, right: number): [number, number][] {
    const spans: [number, number][] = [];
    for (let from = left, to = right; from <= right; from = to + 1, to = right) {
      for (const side of this.sides) {
        const isInside = side(from, y);
        if (side(to, y) !== isInside) to = firstWhere(from, to, (x) => side(x, y) !== isInside) - 1;
      }
      if (!this.contains(from, y)) continue;
      const last = spans.at(-1);
      if (last?.[1] === from - 1) last[1] = to;
      else spans.push([from, to]);
    }
    return spans;
  }
}

class Stencil extends Relay {
  constructor(
    sink: PixelSink,
    private readonly keeps: PixelTest,
  ) {
    super(sink);
  }

  override plot(x: number, y: number): void {
    if (this.keeps(x, y)) this.sink.plot(x, y);
  }
}

export const arc: Method = {
  shape: "arc",
  name: "midpoint",
  rule: "the pixels of the whole midpoint circle or ellipse that lie between the two angles",
  options: [{ ...FILL, meaning: "fill the sector" }],

  draw(call, sink, recorder) {
    const [cx, cy] = call.args;
    const method = call.args.length === 5 ? midpointCircle : midpointEllipse;
    const whole = { shape: method.shape, args: call.args.slice(0, -2), options: {} };
    const wedge = new Wedge(call, sink);
    if (call.options.fill === "on") return fillConic(method, whole, sink, recorder, wedge.cutRow.bind(wedge));
    recorder?.setup({ listing: method.listing, constants: [] });
    recorder?.note(
      `The steps are those of the whole ${method.shape}. Only pixels between the angles are written.`,
    );
    return method.draw(whole, new Stencil(sink, (x, y) => wedge.contains(x - cx, y - cy)), recorder);
  },
};
