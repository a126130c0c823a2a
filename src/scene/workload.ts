// Refuses, without running it, a scene that is sure to pass a limit.
import type { Mode } from "../../hardware/config.ts";
import { type Limits, MAX_CLOCK } from "../../hardware/program.ts";
import { type Axes, toDevice } from "../program/origin.ts";
import type { Problem } from "../source/problem.ts";
import { grouped } from "../source/wording.ts";
import type { Instruction } from "./instruction.ts";

export function checkWorkload(
  instructions: readonly Instruction[],
  mode: Mode,
  axes: Axes,
  limits: Limits,
): Problem | undefined {
  const clips = instructions.some(({ kind }) => kind === "clip");
  const moves = instructions.some(({ kind }) => kind === "move");
  const certainWrites = (instruction: Instruction): number => {
    if (clips) return 0;
    if (instruction.kind === "clear") return mode.width * mode.height;
    if (moves || instruction.kind !== "shape" || instruction.call.shape !== "pixel") return 0;
    const [x, y] = toDevice(axes, instruction.call.args[0], instruction.call.args[1]);
    return x >= 0 && x < mode.width && y >= 0 && y < mode.height ? 1 : 0;
  };

  /** How often the statements at each open depth run. */
  const runs = [1];
  let blamed = instructions[0];
  let steps = 0;
  let writes = 0;
  let clocks = 0;
  for (const instruction of instructions) {
    const times = runs[runs.length - 1];
    if (runs.length === 1) blamed = instruction;
    steps += times;
    writes += times * certainWrites(instruction);
    if (instruction.kind === "wait") clocks += times * instruction.clocks;
    if (instruction.kind === "repeat")
      runs.push(times * Math.min(instruction.times, Number.MAX_SAFE_INTEGER));
    if (instruction.kind === "end") runs.pop();

    const passed =
      (steps > limits.steps && `${grouped(limits.steps)} steps; raise it with --max-steps`) ||
      (writes > limits.writes && `${grouped(limits.writes)} writes; raise it with --max-writes`) ||
      (clocks > MAX_CLOCK && `${grouped(MAX_CLOCK)} clocks; wait less`);
    if (passed) {
      const what = blamed.kind === "repeat" ? "repeat" : "statement";
      const message = `this ${what} would take the scene past the limit of ${passed}`;
      return { line: blamed.line, column: blamed.column, message };
    }
  }
  return undefined;
}
