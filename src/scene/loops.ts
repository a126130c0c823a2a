// The open repeats of a running scene. Their passes show the pace of the work, so a scene that is heading past a
// limit is stopped early, although its floods or its moves kept that from being told before it started.
import type { Limits } from "../../hardware/program/program.ts";
import { grouped } from "../source/wording.ts";

/** What a scene has done so far, or did in one pass. */
export interface Work {
  /** Writes and reads. */
  accesses: number;
  steps: number;
  /** Those of the steps that were taken by shapes which wrote nothing. */
  hiddenSteps: number;
}

interface Loop {
  times: number;
  left: number;
  /** Each pass leaves the origin somewhere else. */
  moves: boolean;
  atStart: Work;
  /** The pass before this one was heading past a limit too. */
  isSuspect: boolean;
}

/** Until then the scene is left alone, so that there is something to see of it. Each is under half a second's work. */
const GRACE: Omit<Work, "hiddenSteps"> = { accesses: 1_000_000, steps: 3_000_000 };
/** A run this short is over before a rehearsal could save any time. */
const REHEARSE_FROM_ACCESSES = 200_000;
/** A hidden shape that moves may come to cost less, so it gets the benefit of the doubt. */
const MOVING_MARGIN = 2;

export class Loops {
  private open: Loop[] = [];

  enter(times: number, moves: boolean, { accesses, steps, hiddenSteps }: Work): void {
    this.open.push({
      times,
      left: times,
      moves,
      atStart: { accesses, steps, hiddenSteps },
      isSuspect: false,
    });
  }

  /** Ends a pass of the innermost repeat, and says whether there is another. */
  again(work: Work): boolean {
    const loop = this.open[this.open.length - 1];
    const { atStart } = loop;
    atStart.accesses = work.accesses;
    atStart.steps = work.steps;
    atStart.hiddenSteps = work.hiddenSteps;
    if (--loop.left === 0) this.open.pop();
    return loop.left > 0;
  }

  /** Call it as a pass ends. One pass may be unusual, but two that each head past a limit give its name. */
  limitAhead(work: Work, limits: Limits): string | undefined {
    const { open } = this;
    const loop = open[open.length - 1];
    if (loop.left === 1) return undefined;
    // The passes still to come, and those of them that will draw in the same place as this one.
    let passes = 0;
    let alike = 0;
    let stays = true;
    for (let at = open.length - 1, each = 1; at >= 0; each *= open[at--].times) {
      passes += (open[at].left - 1) * each;
      stays &&= !open[at].moves;
      if (stays) alike = passes;
    }
    const { atStart } = loop;
    const accesses = work.accesses + alike * (work.accesses - atStart.accesses);
    const steps =
      work.steps +
      Math.max(
        alike * (work.steps - atStart.steps),
        (passes * (work.hiddenSteps - atStart.hiddenSteps)) / MOVING_MARGIN,
      );
    const wasSuspect = loop.isSuspect;
    loop.isSuspect = accesses > limits.writes || steps > limits.steps;
    if (!loop.isSuspect || !wasSuspect || (work.accesses < GRACE.accesses && work.steps < GRACE.steps))
      return undefined;
    return limitPassed({ writes: accesses, steps }, limits);
  }

  /** Whether the limit on writes would be passed if every pass to come did what this one has done so far. */
  isInDoubt({ accesses }: Work, limits: Limits): boolean {
    const { open } = this;
    if (accesses < REHEARSE_FROM_ACCESSES || open.length === 0) return false;
    let passes = 0;
    for (const { times, left } of open) passes = passes * times + left - 1;
    return accesses + passes * (accesses - open[open.length - 1].atStart.accesses) > limits.writes;
  }

  copy(): Loops {
    const loops = new Loops();
    loops.open = this.open.map((loop) => ({ ...loop, atStart: { ...loop.atStart } }));
    return loops;
  }
}

/** Names the limit that these totals pass, with the way to raise it. */
export function limitPassed({ steps, writes }: Limits, limits: Limits): string | undefined {
  if (steps > limits.steps) return `${grouped(limits.steps)} steps; raise it with --max-steps`;
  return writes > limits.writes ? `${grouped(limits.writes)} writes; raise it with --max-writes` : undefined;
}
