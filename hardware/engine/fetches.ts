import type { Rig } from "../parts/rig.ts";
import type { Mode } from "../settings/config.ts";
import type { LinePlan } from "../settings/line-plan.ts";

/** Refresh is the same in every frame, so its fetches are counted by arithmetic and never simulated. */
export class Fetches {
  private readonly mode: Mode;
  private readonly plan: LinePlan;
  /** By line: the fetches of the frame's earlier lines. */
  private readonly beforeLine: Int32Array;
  // The line that was last asked about, which saves dividing.
  private lineStart = 0;
  private beforeThisLine = 0;
  private onThisLine = 0;

  constructor({ config: { mode }, plan }: Rig) {
    this.mode = mode;
    this.plan = plan;
    this.beforeLine = new Int32Array(mode.vertical.total + 1);
    plan.rowOfLine.forEach((row, line) => {
      this.beforeLine[line + 1] = this.beforeLine[line] + (row >= 0 ? plan.fetchesPerLine : 0);
    });
    this.moveTo(0);
  }

  /** Fetches, lost ones included, that start before a clock. */
  before(clock: number): number {
    return this.onLineBefore(clock, 0) + this.beforeThisLine;
  }

  /** When the latest fetch to start by a clock did so; -Infinity on a blank line. */
  latestStart(clock: number): number {
    const started = this.onLineBefore(clock, 1);
    return started === 0 ? Number.NEGATIVE_INFINITY : this.lineStart + (started - 1) * this.plan.fetchStride;
  }

  private onLineBefore(clock: number, extra: number): number {
    if (clock < this.lineStart || clock >= this.lineStart + this.mode.horizontal.total) this.moveTo(clock);
    return Math.min(this.onThisLine, Math.ceil((clock + extra - this.lineStart) / this.plan.fetchStride));
  }

  private moveTo(clock: number): void {
    const { frameClocks, horizontal, vertical } = this.mode;
    const frame = Math.floor(clock / frameClocks);
    const line = ((clock - frame * frameClocks) / horizontal.total) | 0;
    this.lineStart = frame * frameClocks + line * horizontal.total;
    this.beforeThisLine = frame * this.beforeLine[vertical.total] + this.beforeLine[line];
    this.onThisLine = this.beforeLine[line + 1] - this.beforeLine[line];
  }
}
