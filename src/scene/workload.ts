// Refuses, without running it, a scene that is sure to pass a limit.
import { Command, CommandBuffer } from "../../hardware/commands.ts";
import { type Limits, MAX_CLOCK } from "../../hardware/program.ts";
import { lastCommand } from "../program/last-command.ts";
import type { Problem } from "../source/problem.ts";
import { grouped } from "../source/wording.ts";
import type { Instruction } from "./instruction.ts";
import { SceneProgram } from "./program.ts";
import type { Screen } from "./statements.ts";

/** A shape that runs this often is drawn once to count its writes, up to a total that an editor cannot feel. */
const SAMPLE_FROM_RUNS = 100;
const SAMPLE_PIXELS = 500_000;

export function checkWorkload(
  instructions: readonly Instruction[],
  screen: Screen,
  limits: Limits,
): Problem | undefined {
  const leastWrites = writeCounter(instructions, screen);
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
    writes += times * leastWrites(instruction, times);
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

/** Gives a number of writes that an instruction is certain to make each time it runs. */
function writeCounter(instructions: readonly Instruction[], { config, axes }: Screen) {
  const clips = instructions.some(({ kind }) => kind === "clip");
  const moves = instructions.some(({ kind }) => kind === "move");
  let pixelsLeft = SAMPLE_PIXELS;
  let commands: CommandBuffer | undefined;

  return (instruction: Instruction, runs: number): number => {
    if (clips) return 0;
    if (instruction.kind === "clear") return config.mode.width * config.mode.height;
    if (moves || instruction.kind !== "shape" || runs < SAMPLE_FROM_RUNS) return 0;
    commands ??= new CommandBuffer(config);
    commands.operations.fill(0);
    const program = new SceneProgram([instruction], axes, 1, pixelsLeft);
    let writes = 0;
    while (pixelsLeft > 0) {
      commands.length = 0;
      const status = program.fill(commands);
      pixelsLeft -= commands.length;
      writes += commands.length;
      // What follows a ReadPixel depends on the picture.
      if (status !== "ready" || lastCommand(commands) === Command.Read) break;
    }
    pixelsLeft -= program.steps;
    return writes;
  };
}
