import { compass } from "../arithmetic.ts";
import type { Method, OptionSpec, Recorder, ShapeCall } from "../method.ts";
import { Op, type PixelSink } from "../sink.ts";
import { clipStretch, Octant } from "./octant.ts";

const SHORTCUT: OptionSpec = {
  name: "shortcut",
  meaning: "draw horizontal, vertical and diagonal lines without decisions",
  kind: "choice",
  choices: ["off", "on"],
  default: "off",
};

/** For a horizontal, vertical or diagonal line, where every step is the same. */
export function drawWithoutDecisions(
  call: ShapeCall,
  sink: PixelSink,
  keepOrder: boolean,
  recorder?: Recorder,
): void {
  const line = new Octant(call.args, keepOrder);
  const rise = line.dy === 0 ? 0 : 1;
  const stepX = line.majorX + rise * line.minorX;
  const stepY = line.majorY + rise * line.minorY;
  sink.count(Op.Add, 2);
  sink.count(Op.Compare, 4);
  recorder?.setup({
    rule: "every step is the same, so there is nothing to decide",
    listing: "for each pixel from one end to the other\n  WritePixel(x, y); x += stepX; y += stepY  @plot",
    constants: [
      { name: "stepX", value: stepX },
      { name: "stepY", value: stepY },
    ],
  });
  const { first, last } = clipStretch(sink, line.dx, (k) => line.at(k, rise * k));
  let [x, y] = line.at(first, rise * first);
  for (let k = first; k <= last; k++) {
    recorder?.step({ choice: k === first ? "" : compass(stepX, stepY), line: "plot", x, y });
    sink.plot(x, y);
    if (k === last) return;
    x += stepX;
    y += stepY;
    sink.count(Op.Add, 1 + rise);
    sink.count(Op.Compare, 1);
  }
}

/** Gives a line method `shortcut=on`. */
export function withShortcut(method: Method): Method {
  const options = method.options ?? [];
  const sortsEnds = options.some(({ name }) => name === "order");
  return {
    ...method,
    options: [...options, SHORTCUT],
    draw(call, sink, recorder) {
      if (call.options.shortcut !== "on") return method.draw(call, sink, recorder);
      const dx = Math.abs(call.args[2] - call.args[0]);
      const dy = Math.abs(call.args[3] - call.args[1]);
      if (dx === 0 || dy === 0 || dx === dy) {
        return drawWithoutDecisions(call, sink, !sortsEnds || call.options.order === "given", recorder);
      }
      sink.count(Op.Compare, 3);
      return method.draw(call, sink, recorder);
    },
  };
}
