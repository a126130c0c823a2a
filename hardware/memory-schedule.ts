import { Command } from "./commands.ts";
import { accessClocks } from "./line-plan.ts";
import type { Wiring } from "./wiring.ts";

/**
 * The frame's timetable for the memory: when fetches fall, and when the arbiter allows an access.
 * It remembers the last line asked about, so that nearly every answer is a table look-up.
 */
export class MemorySchedule {
  /** The frame of the last clock sought, and that frame's first clock. */
  frame = 0;
  frameStart = 0;
  /** L for each kind of bus command. */
  readonly accessClocks: Int32Array;

  private line = 0;
  private lineStart = 0;
  private fetchesBeforeLine = 0;
  private readonly lineClocks: number;
  private readonly frameClocks: number;
  private readonly height: number;
  private readonly tailOffset: number;
  /** By column: fetches that start earlier in a visible line. */
  private readonly fetchesBeforeColumn: Int32Array;
  /** LinePlan.startsFor, for each kind of command in turn. */
  private readonly starts: Int32Array;

  constructor(private readonly wiring: Wiring) {
    const { config, plan } = wiring;
    this.lineClocks = config.mode.horizontal.total;
    this.frameClocks = config.mode.frameClocks;
    this.height = config.mode.height;
    this.tailOffset = plan.tailOffset;
    this.fetchesBeforeColumn = new Int32Array(this.lineClocks).map((_, column) =>
      Math.min(plan.fetchesPerLine, Math.ceil(column / plan.fetchStride)),
    );
    this.accessClocks = new Int32Array(Command.Read + 1).map((_, kind) => accessClocks(config, kind));
    this.starts = new Int32Array(this.accessClocks.length * this.lineClocks);
    this.accessClocks.forEach((length, kind) => {
      this.starts.set(plan.startsFor(length), kind * this.lineClocks);
    });
  }

  /** Moves to a clock's line, and returns its column. */
  seek(clock: number): number {
    const column = clock - this.lineStart;
    return (column >= 0 && column < this.lineClocks ? column : this.changeLine(clock)) | 0;
  }

  /** Fetches, lost ones included, that start before a clock. */
  fetchesBefore(clock: number): number {
    const column = this.seek(clock);
    return this.fetchesBeforeLine + (this.line < this.height ? this.fetchesBeforeColumn[column] : 0);
  }

  /** When the fetch that starts before `clock` on its line ends; in the past if none is under way. */
  fetchEnd(clock: number): number {
    const { plan, config } = this.wiring;
    const earlier = this.fetchesBeforeColumn[this.seek(clock)];
    if (earlier === 0 || this.line >= this.height) return -1;
    return this.lineStart + (earlier - 1) * plan.fetchStride + config.readClocks;
  }

  /** The first clock from `clock` at which an access stays clear of the reserved clocks. */
  firstFit(clock: number, kind: number): number {
    const column = this.seek(clock);
    const start = this.line < this.height ? this.starts[kind * this.lineClocks + column] : -1;
    return start >= 0 ? this.lineStart + start : this.firstFitBeyondLine(clock, kind);
  }

  private firstFitBeyondLine(clock: number, kind: number): number {
    const { frameStart, frameClocks, tailOffset } = this;
    const firstOnLine = this.starts[kind * this.lineClocks];
    if (firstOnLine >= 0 && this.line + 1 < this.height)
      return this.lineStart + this.lineClocks + firstOnLine;
    const inTail = Math.max(clock, frameStart + tailOffset);
    if (inTail + this.accessClocks[kind] <= frameStart + frameClocks) return inTail;
    return frameStart + frameClocks + (firstOnLine >= 0 ? firstOnLine : tailOffset);
  }

  private changeLine(clock: number): number {
    this.frame = Math.floor(clock / this.frameClocks);
    this.frameStart = this.frame * this.frameClocks;
    this.line = ((clock - this.frameStart) / this.lineClocks) | 0;
    this.lineStart = this.frameStart + this.line * this.lineClocks;
    const visibleLines = this.frame * this.height + Math.min(this.line, this.height);
    this.fetchesBeforeLine = visibleLines * this.wiring.plan.fetchesPerLine;
    return clock - this.lineStart;
  }
}
