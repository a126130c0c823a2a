// Keeps a few thousand steps of one shape's trace, so that a shape of any length costs the same to show.
import type { Point } from "../../../raster/method.ts";
import { Paper } from "../../../raster/paper.ts";
import { type Trace, type TraceOptions, traceShape } from "../../../raster/trace.ts";
import type { CurrentShape } from "../../../scene/program.ts";

const PAGE_STEPS = 4096;
/** Steps kept before the one that was asked for, and wanted after it. */
const MARGIN_STEPS = 160;

export type Traceable = CurrentShape & { answers?: number[] };

export const traceOf = ({ call, window, answers }: Traceable, options: TraceOptions): Trace =>
  traceShape(call, window, { pixels: false, answers, ...options });

export class Tracer {
  trace: Trace;
  /** The pixels that come before the first step, such as a line's first end. */
  readonly startPixels: Point[] = [];

  constructor(private readonly shape: Traceable) {
    this.trace = this.pageFrom(0);
    const count = Math.min(8, this.trace.steps[0]?.ordinal ?? this.trace.writes);
    const keep = (x: number, y: number) => this.startPixels.length < count && this.startPixels.push([x, y]);
    if (count > 0) new Paper(shape.window, keep, Number.POSITIVE_INFINITY).draw(shape.call);
  }

  /** Whether a shape would give this same trace. Moving it changes its window. */
  traces({ call, window, answers }: Traceable): boolean {
    const own = this.shape;
    return (
      call === own.call && answers === own.answers && JSON.stringify(window) === JSON.stringify(own.window)
    );
  }

  /** Whether the step that offered a pixel is at hand, with its neighbours. */
  private covers(ordinal: number): boolean {
    const { steps, stepCount } = this.trace;
    if (steps.length === stepCount) return true;
    const near = MARGIN_STEPS - 50;
    const fromStart = steps[0].k === 0 || ordinal >= (steps[near]?.ordinal ?? 0);
    return fromStart && (steps.at(-1)?.k === stepCount - 1 || ordinal < steps[steps.length - near].ordinal);
  }

  /** The place in `trace.steps` of the step that offered a pixel; -1 before the first. */
  indexOf(ordinal: number): number {
    if (!this.covers(ordinal)) {
      const [step] = traceOf(this.shape, { firstOrdinal: ordinal, maxSteps: 1 }).steps;
      this.trace = this.pageFrom(Math.max(0, step.k - MARGIN_STEPS));
    }
    return this.trace.steps.findLastIndex((step) => step.ordinal <= ordinal);
  }

  private pageFrom(firstStep: number): Trace {
    return traceOf(this.shape, { firstStep, maxSteps: PAGE_STEPS });
  }
}
