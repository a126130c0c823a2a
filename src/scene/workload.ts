// Refuses, without running it, a scene that is sure to pass a limit.
import { Command } from "../../hardware/program/command.ts";
import { CommandBuffer } from "../../hardware/program/commands.ts";
import { type Limits, MAX_CLOCK } from "../../hardware/program/program.ts";
import type { Axes } from "../program/origin.ts";
import type { Problem } from "../source/problem.ts";
import { grouped } from "../source/wording.ts";
import type { Instruction } from "./instruction.ts";
import { limitPassed } from "./loops.ts";
import { type Placement, placed } from "./placement.ts";
import { SceneProgram, windowArea } from "./program.ts";
import type { Screen } from "./statements.ts";
import { stepsOf } from "./steps.ts";

/** A shape that runs this often is drawn once to count its work, up to a total that an editor cannot feel. */
const SAMPLE_FROM_RUNS = 100;
const SAMPLE_WORK = 500_000;
const SAMPLE_OVERHEAD = 100;

export function checkWorkload(
  instructions: readonly Instruction[],
  screen: Screen,
  limits: Limits,
): Problem | undefined {
  const leastWork = workCounter(screen);
  /** How often the statements at each open depth run. */
  const runs = [1];
  let blamed = instructions[0];
  let steps = 0;
  let writes = 0;
  let clocks = 0;
  for (const [instruction, placement] of placed(instructions, screen.axes)) {
    const times = runs[runs.length - 1];
    if (runs.length === 1) blamed = instruction;
    const work = leastWork(instruction, placement, times);
    steps += times * (stepsOf(instruction, screen.config) + work.steps);
    writes += times * work.writes;
    if (instruction.kind === "wait") clocks += times * instruction.clocks;
    if (instruction.kind === "repeat" && instruction.times > 0)
      runs.push(times * Math.min(instruction.times, Number.MAX_SAFE_INTEGER));
    if (instruction.kind === "end") runs.pop();

    const passed =
      limitPassed({ steps, writes }, limits) ||
      (clocks > MAX_CLOCK && `${grouped(MAX_CLOCK)} clocks; wait less`);
    if (passed) {
      const what = blamed.kind === "repeat" ? "repeat" : "statement";
      const message = `this ${what} would take the scene past the limit of ${passed}`;
      return { line: blamed.line, column: blamed.column, message };
    }
  }
  return undefined;
}

/** Work that an instruction is certain to do each time it runs, beyond the steps of the statement itself. */
interface Work {
  writes: number;
  steps: number;
}

const NO_WORK: Work = { writes: 0, steps: 0 };

function workCounter({ config }: Screen) {
  const commands = new CommandBuffer(config);
  let budget = SAMPLE_WORK;

  const sample = (instruction: Instruction, axes: Axes): Work => {
    commands.operations.fill(0);
    const program = new SceneProgram({ instructions: [instruction], origin: axes, firstColor: 1 }, budget);
    let writes = 0;
    while (writes + program.steps < budget) {
      commands.empty();
      const status = program.fill(commands);
      writes += commands.size;
      // What follows a ReadPixel depends on the picture.
      if (status === "done" || commands.lastKind === Command.Read) break;
    }
    budget -= writes + program.steps + SAMPLE_OVERHEAD;
    return { writes, steps: program.steps - 1 };
  };

  return (instruction: Instruction, { axes, clip }: Placement, runs: number): Work => {
    const { kind } = instruction;
    if (clip === undefined || (kind !== "clear" && kind !== "shape")) return NO_WORK;
    if (clip) commands.clip(...clip);
    else commands.unclip();
    if (kind === "clear") return { writes: windowArea(commands), steps: 0 };
    return axes && runs >= SAMPLE_FROM_RUNS && budget > 0 ? sample(instruction, axes) : NO_WORK;
  };
}
