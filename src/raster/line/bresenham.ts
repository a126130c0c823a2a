import { compass } from "../arithmetic.ts";
import type { Method, OptionSpec, Recorder, ShapeCall, StepReport } from "../method.ts";
import { BITS } from "../options.ts";
import { registerFor } from "../register.ts";
import { Op, type PixelSink } from "../sink.ts";
import { clipStretch, endsInside, Octant } from "./octant.ts";

// Local names, because an inner loop pays for each look-up through an import.
const { Add, Compare, Shift } = Op;

/**
 * Bresenham's and the midpoint method keep the same sum. They differ when it is 0, where the line passes
 * midway between two pixels: Bresenham steps diagonally, and the midpoint method goes straight on.
 */
interface Variant {
  letter: string;
  /** The least decision value that steps diagonally. */
  diagonalFrom: 0 | 1;
}

function scanLine({ letter, diagonalFrom }: Variant, call: ShapeCall, sink: PixelSink, recorder?: Recorder) {
  const line = new Octant(call.args, call.options.order === "given");
  const { dx, dy, majorX, majorY, minorX, minorY } = line;
  const register = registerFor(call);
  const straight = 2 * dy;
  const diagonal = 2 * dy - 2 * dx;
  let p = 2 * dy - dx;
  let x = line.x0;
  let y = line.y0;
  let steps = dx;
  sink.count(Add, 4);
  sink.count(Shift, 2);
  sink.count(Compare, 4);
  if (register) p = register.wrap(p);
  if (recorder) describe(recorder, line, letter, p);

  // A sum that may wrap cannot be jumped ahead, so with `bits` the sink does the clipping.
  const window = sink.window;
  if (window && !register && !endsInside(window, call.args)) {
    const rise = (k: number) => (dx === 0 ? 0 : Math.floor((2 * dy * k + dx - diagonalFrom) / (2 * dx)));
    const { first, last } = clipStretch(sink, dx, (k) => line.at(k, rise(k)));
    if (first > last) return;
    [x, y] = line.at(first, rise(first));
    p += 2 * dy * first - 2 * dx * rise(first);
    steps = last - first;
    if (first > 0)
      recorder?.note(`Enters the window at (${x}, ${y}), ${first} steps on, with ${letter} = ${p}.`);
  }

  sink.plot(x, y);
  for (let k = 0; k < steps; k++) {
    const tested = p;
    x += majorX;
    y += majorY;
    if (p < diagonalFrom) {
      p += straight;
      sink.count(Add, 2);
    } else {
      x += minorX;
      y += minorY;
      p += diagonal;
      sink.count(Add, 3);
    }
    sink.count(Compare, 2);
    if (register) p = register.wrap(p);
    recorder?.step({
      decision: tested,
      next: p,
      overflow: register?.overflowed,
      ...move(line, x, y, tested >= diagonalFrom),
    });
    sink.plot(x, y);
  }
}

/** The step that reached (x, y), with the pixel that it might have chosen instead. */
export function move(line: Octant, x: number, y: number, diagonal: boolean): StepReport {
  const { majorX, majorY, minorX, minorY } = line;
  const [ex, ey] = diagonal ? [x - minorX, y - minorY] : [x, y];
  return {
    choice: compass(majorX + x - ex, majorY + y - ey),
    line: diagonal ? "diagonal" : "straight",
    x,
    y,
    candidates: [
      [ex, ey],
      [ex + minorX, ey + minorY],
    ],
    midpoint: [ex + minorX / 2, ey + minorY / 2],
  };
}

function describe(recorder: Recorder, { x0, y0, dx, dy, steep }: Octant, letter: string, p0: number): void {
  const [major, minor] = steep ? ["dy", "dx"] : ["dx", "dy"];
  recorder.setup({
    decision: letter,
    constants: [
      { name: "start", value: `(${x0}, ${y0})` },
      { name: major, value: dx },
      { name: minor, value: dy },
      { name: `2${minor}`, value: 2 * dy },
      { name: `2${minor} - 2${major}`, value: 2 * dy - 2 * dx },
      { name: `${letter}0`, formula: `2${minor} - ${major}`, value: p0 },
    ],
  });
  if (steep) recorder.note("The line is steep, so x and y change places: every step moves in y.");
}

const ORDER: OptionSpec = {
  name: "order",
  meaning: "given starts from the first end, so that swapping the ends can move a pixel",
  kind: "choice",
  choices: ["sorted", "given"],
  default: "sorted",
};

function variant(name: string, { letter: p, diagonalFrom }: Variant): Method {
  const test = `${p} ${diagonalFrom === 0 ? "<" : "<="} 0`;
  const rule = { letter: p, diagonalFrom };
  return {
    shape: "line",
    name,
    rule: `${test}: straight on, ${p} += 2dy. Otherwise diagonal, ${p} += 2dy - 2dx`,
    options: [ORDER, BITS],
    listing: `
${p} = 2*dy - dx
WritePixel(x, y)  @start
repeat dx times
  if ${test}
    x += 1; ${p} += 2*dy  @straight
  else
    x += 1; y += 1; ${p} += 2*dy - 2*dx  @diagonal
  WritePixel(x, y)`,
    draw: (call, sink, recorder) => scanLine(rule, call, sink, recorder),
  };
}

export const bresenhamLine = variant("bresenham", { letter: "p", diagonalFrom: 0 });
export const midpointLine = variant("midpoint", { letter: "d", diagonalFrom: 1 });
