import type { Point } from "../../session/index.ts";
import { SideRun } from "../shared/side-run.ts";
import { type HeardEvent, INITIAL_STATES, statesOf, type Taken, transitionsTaken } from "./parts.ts";

/** Hears the engine's events at one clock. It has its own display, because listening slows a run down. */
export class Listener {
  private run: SideRun | undefined;
  private heard: HeardEvent[] | undefined;

  async takenAt(clock: number, cell: Point, signal: AbortSignal): Promise<Taken | null> {
    this.heard = clock === 0 ? [] : undefined;
    if (!this.run || this.run.display.clock >= clock)
      this.run = new SideRun({ onEvent: (machine, event) => this.heard?.push([machine, event]) });
    const { run } = this;
    let before = INITIAL_STATES;
    if (clock > 0) {
      if (!(await run.to(clock - 1, signal)) || signal.aborted) return null;
      before = statesOf(run.display, cell);
      this.heard = [];
    }
    if (!(await run.to(clock, signal)) || signal.aborted) return null;
    return transitionsTaken(before, statesOf(run.display, cell), this.heard ?? []);
  }
}
