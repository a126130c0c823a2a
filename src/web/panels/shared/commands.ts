import type { Display } from "../../../../hardware/display.ts";

/** Bus commands are numbered from 0 in the order of their issue. This is the oldest that is not finished. */
export const oldestCommandNumber = (display: Display): number => display.writes + display.counters.reads;

/** The number of the command that the processor is working on, or else of the next one. */
export function currentCommandNumber(display: Display): number {
  const { queued, states } = display.signals();
  const inQueue = states.processor === "issuing" || states.processor === "reading";
  return oldestCommandNumber(display) + queued - (inQueue ? 1 : 0);
}
