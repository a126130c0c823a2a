import type { Method, Recorder, ShapeCall } from "../method.ts";
import { FILL } from "../options.ts";
import { Relay } from "../relay.ts";
import type { Drawing, PixelSink } from "../sink.ts";
import { windowOf } from "../window.ts";
import { fillSpan, recordSpan } from "./span.ts";

/** Writes nothing, but notes how far an outline about (0, 0) reaches on each row y >= 0. */
class RowExtents extends Relay {
  readonly halfWidths: Int32Array;

  constructor(sink: PixelSink, rows: number) {
    super(sink);
    this.halfWidths = new Int32Array(rows).fill(-1);
  }

  override plot(x: number, y: number): void {
    if (y >= 0 && x > this.halfWidths[y]) this.halfWidths[y] = x;
  }
}

/** Chooses the parts of a row to fill. Coordinates are from the centre. */
type RowCutter = (y: number, left: number, right: number) => [left: number, right: number][];

/** The outline's own pixels end each span, so a filled shape covers exactly its outline and the inside. */
export function* fillConic(
  outline: Method,
  call: ShapeCall,
  sink: PixelSink,
  recorder?: Recorder,
  cut?: RowCutter,
): Drawing {
  const [cx, cy, ...radii] = call.args;
  const b = radii[radii.length - 1];
  const extents = new RowExtents(sink, b + 1);
  outline.draw({ ...call, args: [0, 0, ...radii] }, extents);
  const { halfWidths } = extents;
  // A method with gaps misses rows. They take the width of the next row out.
  for (let y = b - 1; y >= 0; y--) if (halfWidths[y] < 0) halfWidths[y] = halfWidths[y + 1];
  recorder?.setup({
    rule: "find the outline, then fill each row between its outermost pixels",
    listing: `
find the outline's greatest x on each row  @start
for y = -b to b
  fill the span from -x to x  @span`,
    centre: [cx, cy],
    constants: [],
  });

  const window = windowOf(sink);
  let hidden = 0;
  for (let y = -b; y <= b; y++) {
    const x = halfWidths[Math.abs(y)];
    if (cy + y < window.ymin || cy + y > window.ymax) {
      hidden += Math.max(0, 2 * x + 1);
      continue;
    }
    for (const [left, right] of cut?.(y, -x, x) ?? [[-x, x]]) {
      recordSpan(recorder, y, left, right);
      fillSpan(sink, window, cy + y, cx + left, cx + right);
    }
    yield;
  }
  if (!cut) sink.skip(hidden);
}

/** Gives a circle or ellipse method `fill=on`. */
export function withFill(outline: Method): Method {
  return {
    ...outline,
    options: [FILL, ...(outline.options ?? [])],
    draw: (call, sink, recorder) =>
      call.options.fill === "on"
        ? fillConic(outline, call, sink, recorder)
        : outline.draw(call, sink, recorder),
  };
}
