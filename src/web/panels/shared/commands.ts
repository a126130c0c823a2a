import type { Display } from "../../../../hardware/display.ts";
import { busOp, Command } from "../../../../hardware/program/command.ts";
import type { CommandInfo } from "../../../../hardware/readings.ts";

const KINDS = Array.from({ length: Command.Scroll + 1 }, (_, kind) => busOp(kind));
export const kindOf = ({ op }: Pick<CommandInfo, "op">): Command => KINDS.indexOf(op);

/** A register write's `x` and `y` are no pixel. */
export const isForPixel = (command: Pick<CommandInfo, "op">) => kindOf(command) <= Command.Read;
export const writesPixel = (command: Pick<CommandInfo, "op">) => kindOf(command) < Command.Read;

/** Bus commands are numbered from 0 in the order of their issue. This is the oldest that is not finished. */
export const oldestCommandNumber = ({ counters }: Display): number =>
  counters.writes + counters.reads + counters.registerWrites.count;

/** Whether the command in the processor's hand has been issued, and so is in the queue as well. */
export function handIsIssued(display: Display): boolean {
  const { queued, states } = display.signals();
  if (states.processor === "stalled") return display.config.queueLength === 0 && queued > 0;
  return states.processor === "issuing" || states.processor === "reading";
}

/** The number of the command that the processor is working on, or else of the next one. */
export const currentCommandNumber = (display: Display): number =>
  oldestCommandNumber(display) + display.signals().queued - (handIsIssued(display) ? 1 : 0);
