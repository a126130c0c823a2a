import { withFill } from "../area/filled-conic.ts";
import { midpointCircle } from "../circle/midpoint.ts";
import { midpointEllipse } from "../ellipse/midpoint.ts";
import type { Method, Point, ShapeCall } from "../method.ts";
import { FILL } from "../options.ts";
import { Relay } from "../relay.ts";
import { Op, type PixelSink } from "../sink.ts";
import { arcOf } from "../true-curve.ts";

const direction = (degrees: number): Point => [
  Math.cos((degrees * Math.PI) / 180),
  Math.sin((degrees * Math.PI) / 180),
];

/** Passes on the pixels between two rays. On an ellipse, angle t means the point (a cos t, b sin t). */
class Wedge extends Relay {
  private readonly arc: ReturnType<typeof arcOf>;
  private readonly from: Point;
  private readonly middle: Point;
  private readonly to: Point;

  constructor(call: ShapeCall, sink: PixelSink) {
    super(sink);
    this.arc = arcOf(call);
    const { start, sweep } = this.arc;
    this.from = direction(start);
    this.middle = direction(start + sweep / 2);
    this.to = direction(start + sweep);
    sink.count(Op.Trig, 4);
  }

  override plot(x: number, y: number): void {
    const { from, middle, to } = this;
    const { cx, cy, a, b, sweep } = this.arc;
    const u = (x - cx) * (b || 1);
    const v = (this.window?.yDown ? cy - y : y - cy) * (a || 1);
    // Sines are inexact, and a pixel exactly on a ray belongs to the arc.
    const slack = -1e-12 * (Math.abs(u) + Math.abs(v));
    const afterStart = from[0] * v - from[1] * u >= slack;
    const beforeEnd = u * to[1] - v * to[0] >= slack;
    const ahead = u * middle[0] + v * middle[1] >= slack;
    this.sink.count(Op.Mul, 4);
    this.sink.count(Op.Compare, 2);
    if (sweep > 180 ? afterStart || beforeEnd : afterStart && beforeEnd && ahead) this.sink.plot(x, y);
  }

  /** Whether the pixels passed over were in the wedge is not known. */
  override skip(): void {}
}

const WHOLE = { circle: withFill(midpointCircle), ellipse: withFill(midpointEllipse) };

export const arc: Method = {
  shape: "arc",
  name: "midpoint",
  rule: "the pixels of the whole midpoint circle or ellipse that lie between the two angles",
  options: [{ ...FILL, meaning: "fill the sector" }],

  draw(call, sink, recorder) {
    const whole = call.args.length === 5 ? WHOLE.circle : WHOLE.ellipse;
    if (call.options.fill !== "on") recorder?.setup({ listing: whole.listing, constants: [] });
    return whole.draw(
      { ...call, shape: whole.shape, args: call.args.slice(0, -2) },
      new Wedge(call, sink),
      recorder,
    );
  },
};
