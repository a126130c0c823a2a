import { fillIn } from "../../../labs/numbers.ts";
import type { Question } from "../../../labs/predict/question.ts";
import type { PredictLab } from "../../../labs/predict/read.ts";
import { type Trace, traceShape } from "../../../raster/trace.ts";
import { parseShape } from "../../../scene/shape.ts";

const SMALLEST = [16, 12];
const LARGEST = [4096, 2304];

export function traceFor({ subject }: PredictLab, { values }: Question): Trace | null {
  return subject.kind === "trace" ? traceShape(parseShape(fillIn(subject.template, values))) : null;
}

/** The question's own scene, or a grid that its shape fits, with y upward as in the textbooks. */
export function sceneFor(lab: PredictLab, question: Question, withShape: boolean): string {
  const text = fillIn(lab.subject.template, question.values);
  const pixels = traceFor(lab, question)?.pixels;
  if (!pixels) return text;
  const isCentred = pixels.some(([x, y]) => x < 0 || y < 0);
  const size = [0, 1].map((axis) => {
    const reach = pixels.reduce((most, pixel) => Math.max(most, Math.abs(pixel[axis])), 0) + 2;
    return Math.min(
      LARGEST[axis],
      Math.max(SMALLEST[axis], 4 * Math.ceil((isCentred ? 2 * reach : reach) / 4)),
    );
  });
  return `mode ${size.join("x")}\norigin ${isCentred ? "center" : "bottom-left"}\n${withShape ? `\n${text}\n` : ""}`;
}
