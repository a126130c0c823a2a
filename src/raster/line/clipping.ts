import { round } from "../arithmetic.ts";
import type { Method, OptionSpec, Recorder, ShapeCall } from "../method.ts";
import { Op, type PixelSink } from "../sink.ts";
import { isEmpty } from "../window.ts";
import { cohenSutherland } from "./cohen-sutherland.ts";
import { isFat } from "./fat.ts";
import { liangBarsky } from "./liang-barsky.ts";

const CLIPPING: OptionSpec = {
  name: "clipping",
  meaning: "how the line is cut to the window; restart is the wrong way, and moves pixels",
  kind: "choice",
  choices: ["exact", "cohen-sutherland", "liang-barsky", "restart"],
  default: "exact",
};

const pixelCount = ([x0, y0, x1, y1]: readonly number[]) =>
  Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0)) + 1;

/** Runs the chosen clipper, and returns the line that is then drawn, if any. */
function clip(call: ShapeCall, sink: PixelSink, recorder?: Recorder): ShapeCall | null {
  const { clipping } = call.options;
  const { window } = sink;
  if (!window) recorder?.note(`There is no clip window, so clipping=${clipping} has nothing to do.`);
  if (isFat(call)) recorder?.note("A fat line is an area, and is clipped a row at a time.");
  if (!window || isEmpty(window) || isFat(call)) return call;

  const clipper = clipping === "cohen-sutherland" ? cohenSutherland : liangBarsky;
  const part = clipper(call.args, window, sink, recorder);
  const [from, to] = (part ?? []).map(
    (end) => `(${end.map((value) => Number(value.toFixed(4))).join(", ")})`,
  );
  recorder?.note(
    part ? `The true line is inside from ${from} to ${to}.` : "The true line misses the window.",
  );
  // The crossings must not become new ends: a line between rounded ends has another slope. And a line
  // that just misses the window can still have pixels in it. So the method clips its own pixels.
  if (clipping !== "restart") return call;

  const args = part?.flat().map(round);
  sink.skip(pixelCount(call.args) - (args ? pixelCount(args) : 0));
  if (!args) return null;
  sink.count(Op.Round, 4);
  recorder?.note(`A new line is drawn from (${args[0]}, ${args[1]}) to (${args[2]}, ${args[3]}).`);
  return { ...call, args };
}

/** Gives a line method the `clipping` option. */
export function withClipping(method: Method): Method {
  return {
    ...method,
    options: [...(method.options ?? []), CLIPPING],
    draw(call, sink, recorder) {
      const { clipping = "exact" } = call.options;
      const line = clipping === "exact" ? call : clip(call, sink, recorder);
      return line ? method.draw(line, sink, recorder) : undefined;
    },
  };
}
