import type { OptionSpec, Recorder, Setup, ShapeCall } from "../method.ts";
import type { Mirror } from "../mirror.ts";
import { BITS, SYMMETRY } from "../options.ts";
import type { Register } from "../register.ts";
import { Op, type PixelSink } from "../sink.ts";

export const ELLIPSE_OPTIONS: readonly OptionSpec[] = [
  {
    name: "tips",
    meaning: "textbook stops where the printed algorithm does, short of a flat ellipse's tips",
    kind: "choice",
    choices: ["complete", "textbook"],
    default: "complete",
  },
  SYMMETRY,
  BITS,
];

/**
 * F(x + 1/2, y - 1), where F = b²x² + a²y² - a²b². Its terms reach 2^64 and almost cancel. The sum, like
 * every other value in these methods, is a number of quarters below 2^53, which a double holds exactly.
 */
export function region2Start(a2: number, b2: number, x: number, y: number, register?: Register): number {
  const xx = (x + 0.5) * (x + 0.5);
  const yy = (y - 1) * (y - 1);
  if (register) {
    return register.wrap(register.multiply(b2, xx) + register.multiply(a2, yy) - register.multiply(a2, b2));
  }
  if (a2 * b2 < 2 ** 48) return b2 * xx + a2 * yy - a2 * b2;
  return Number(BigInt(b2) * BigInt(4 * xx) + 4n * BigInt(a2) * BigInt(yy - b2)) / 4;
}

/** The regions meet where the slope is -1, on the line b²x = a²y. */
export function ellipseSetup({ args: [cx, cy, a, b] }: ShapeCall, rest: Setup): Setup {
  const scale = 1.25 / (Math.hypot(a, b) || 1);
  return {
    ...rest,
    centre: [cx, cy],
    regionBoundary: [
      [0, 0],
      [a * a * scale, b * b * scale],
    ],
  };
}

/** The books stop on reaching y = 0, which a flat ellipse does early. This goes on along that row from x to a. */
export function finishTips(
  call: ShapeCall,
  sink: PixelSink,
  mirror: Mirror,
  from: number,
  swapped: boolean,
  recorder?: Recorder,
): void {
  const a = call.args[swapped ? 3 : 2];
  const b = call.args[swapped ? 2 : 3];
  if (from >= a) return;
  const stop = `The printed algorithm stops at ${swapped ? "y" : "x"} = ${from}`;
  if (call.options.tips === "textbook" && b > 0) {
    recorder?.note(`${stop}, short of the tip at ${a}.`);
    return;
  }
  recorder?.note(`${stop}. The pixels from there to the tip at ${a} are added with no decisions.`);
  for (let x = from + 1; x <= a; x++) {
    sink.count(Op.Add, 1);
    sink.count(Op.Compare, 1);
    if (swapped) mirror.fourWays(0, x);
    else mirror.fourWays(x, 0);
  }
}
