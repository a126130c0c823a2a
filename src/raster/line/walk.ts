// What the books leave out of Bresenham's and the midpoint method: clipping, overflow and the trace.
import { compass } from "../arithmetic.ts";
import type { OptionSpec, Recorder, ShapeCall, StepReport } from "../method.ts";
import { BITS } from "../options.ts";
import { type Register, registerFor } from "../register.ts";
import { Op, type PixelSink } from "../sink.ts";
import { clipStretch, endsInside, Octant } from "./octant.ts";

const { Add, Compare, Shift } = Op;

const ORDER: OptionSpec = {
  name: "order",
  meaning: "given starts from the first end, so that swapping the ends can move a pixel",
  kind: "choice",
  choices: ["sorted", "given"],
  default: "sorted",
};

export const WALK_OPTIONS = [ORDER, BITS];

export const octantOf = ({ args, options }: ShapeCall) => new Octant(args, options.order === "given");

interface Decision {
  /** The textbook's name for it. */
  letter: string;
  /** The least value that steps diagonally. */
  diagonalFrom: number;
}

/** The loop's state at the first pixel to draw, and the number of steps from there to the last. */
interface Walk {
  x: number;
  y: number;
  decision: number;
  steps: number;
  /** Present only with a trace or with `bits`. */
  watcher: Watcher | undefined;
}

/** What the loops of both methods count for a step. */
const STRAIGHT = [Add, Add, Compare, Compare];
const DIAGONAL = [Add, ...STRAIGHT];
/** A shorter line is quicker a pixel at a time. */
const LEAST_STEPS_AT_ONCE = 40;

/**
 * Charges for the set-up, and passes over what the window hides. A long line that nothing is tracing goes to
 * the sink at once, if the sink can take it. Null if nothing is left for the method's loop to draw.
 */
export function beginWalk(
  call: ShapeCall,
  line: Octant,
  rule: Decision,
  initial: number,
  sink: PixelSink,
  recorder?: Recorder,
): Walk | null {
  const register = registerFor(call);
  const decision = register ? register.wrap(initial) : initial;
  const walk: Walk = { x: line.x0, y: line.y0, decision, steps: line.dx, watcher: undefined };
  sink.count(Add, 4);
  sink.count(Shift, 2);
  sink.count(Compare, 4);
  if (recorder) describe(recorder, line, rule.letter, decision);

  // A sum that may wrap cannot be jumped ahead, so with `bits` the sink does the clipping.
  const window = sink.window;
  const isClipped = window && !register && !endsInside(window, call.args);
  if (isClipped && !enterWindow(walk, line, rule, sink, recorder)) return null;
  if (recorder || register) walk.watcher = new Watcher(line, rule, walk.decision, register, recorder);
  if (walk.watcher || !sink.stairs || walk.steps < LEAST_STEPS_AT_ONCE) return walk;
  takeAtOnce(walk, line, rule, sink);
  return null;
}

function takeAtOnce(walk: Walk, line: Octant, rule: Decision, sink: PixelSink): void {
  const { dx, dy, majorX, majorY, minorX, minorY } = line;
  const straight = { x: majorX, y: majorY, change: 2 * dy, operations: STRAIGHT };
  const diagonal = { x: majorX + minorX, y: majorY + minorY, change: 2 * dy - 2 * dx, operations: DIAGONAL };
  sink.plot(walk.x, walk.y);
  sink.stairs?.(walk.x, walk.y, walk.steps, walk.decision - rule.diagonalFrom, straight, diagonal);
}

/** Cuts the walk down to its visible part, keeping dx and dy. False if there is none. */
function enterWindow(
  walk: Walk,
  line: Octant,
  rule: Decision,
  sink: PixelSink,
  recorder?: Recorder,
): boolean {
  const { dx, dy } = line;
  const rise = (k: number) => (dx === 0 ? 0 : Math.floor((2 * dy * k + dx - rule.diagonalFrom) / (2 * dx)));
  const { first, last } = clipStretch(sink, dx, (k) => line.at(k, rise(k)));
  if (first > last) return false;
  [walk.x, walk.y] = line.at(first, rise(first));
  walk.decision += 2 * dy * first - 2 * dx * rise(first);
  walk.steps = last - first;
  if (first > 0) {
    const { x, y, decision } = walk;
    recorder?.note(
      `Enters the window at (${x}, ${y}), ${first} steps on, with ${rule.letter} = ${decision}.`,
    );
  }
  return true;
}

class Watcher {
  constructor(
    private readonly line: Octant,
    private readonly rule: Decision,
    private tested: number,
    private readonly register: Register | undefined,
    private readonly recorder: Recorder | undefined,
  ) {}

  /** Records the step that reached (x, y), and returns what the register keeps of the new decision value. */
  step(x: number, y: number, updated: number): number {
    const { tested, register } = this;
    const next = register ? register.wrap(updated) : updated;
    this.recorder?.step({
      decision: tested,
      next,
      overflow: register?.overflowed,
      ...move(this.line, x, y, tested >= this.rule.diagonalFrom),
    });
    this.tested = next;
    return next;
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
