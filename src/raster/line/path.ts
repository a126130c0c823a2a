import { fillPolygon } from "../area/polygon-fill.ts";
import { fillSpan, recordSpan } from "../area/span.ts";
import type { Method, Recorder, ShapeCall } from "../method.ts";
import { FILL } from "../options.ts";
import { EachPixelOnce } from "../relay.ts";
import type { Drawing, PixelSink } from "../sink.ts";
import { windowOf } from "../window.ts";
import { bresenhamLine } from "./bresenham.ts";
import { WIDTH, withWidth } from "./fat.ts";
import { withShortcut } from "./shortcut.ts";

/** Joins the segments' tables into one, with a column that says which segment a step belongs to. */
function segmentRecorder(recorder: Recorder, segment: number): Recorder {
  return {
    setup: (setup) => recorder.setup({ ...setup, constants: [] }),
    step: (step) => recorder.step({ ...step, variables: { segment, ...step.variables } }),
    table() {},
    note() {},
  };
}

/** Draws lines through x, y, x, y ... No pixel is written twice, at a corner or where they cross. */
export function* drawPath(
  line: Method,
  points: readonly number[],
  options: ShapeCall["options"],
  sink: PixelSink,
  recorder?: Recorder,
): Drawing {
  const once = new EachPixelOnce(sink);
  for (let i = 0; i + 2 < points.length; i += 2) {
    const call = { shape: "line", args: points.slice(i, i + 4), options };
    const drawing = line.draw(call, once, recorder && segmentRecorder(recorder, i / 2 + 1));
    if (drawing) yield* drawing;
    yield;
  }
}

/** Fat segments get round caps, which also join them. */
export function polylineOf(line: Method): Method {
  return {
    ...line,
    shape: "polyline",
    options: [WIDTH],
    draw: ({ args, options }, sink, recorder) =>
      drawPath(line, args, { ...options, cap: "round" }, sink, recorder),
  };
}

export function polygonOf(line: Method): Method {
  const polyline = polylineOf(line);
  return {
    ...line,
    shape: "polygon",
    options: [FILL, WIDTH],
    draw: (call, sink, recorder) =>
      call.options.fill === "on"
        ? fillPolygon(call.args, sink, recorder)
        : polyline.draw({ ...call, args: call.args.concat(call.args.slice(0, 2)) }, sink, recorder),
  };
}

function* fillRect([x0, y0, x1, y1]: readonly number[], sink: PixelSink, recorder?: Recorder): Drawing {
  const window = windowOf(sink);
  const [left, right] = [Math.min(x0, x1), Math.max(x0, x1)];
  const firstRow = Math.max(Math.min(y0, y1), window.ymin);
  const lastRow = Math.min(Math.max(y0, y1), window.ymax);
  sink.skip((right - left + 1) * (Math.abs(y1 - y0) + 1 - Math.max(0, lastRow - firstRow + 1)));
  recorder?.setup({
    rule: "one span a row, edges included",
    listing: "for y = y0 to y1\n  fill the span from x0 to x1  @span",
    constants: [],
  });
  for (let y = firstRow; y <= lastRow; y++) {
    recordSpan(recorder, y, left, right);
    fillSpan(sink, window, y, left, right);
    yield;
  }
}

const side = withWidth(withShortcut(bresenhamLine));

export const rect: Method = {
  shape: "rect",
  name: "direct",
  rule: "four sides, with no decisions",
  options: [FILL, WIDTH],
  draw({ args, options }, sink, recorder) {
    if (options.fill === "on") return fillRect(args, sink, recorder);
    const [x0, y0, x1, y1] = args;
    const corners = [x0, y0, x1, y0, x1, y1, x0, y1, x0, y0];
    return drawPath(
      side,
      corners,
      { ...options, shortcut: "on", order: "given", cap: "square" },
      sink,
      recorder,
    );
  },
};
