import type { Counters } from "./counters/counters.ts";
import type { Latch } from "./counters/pixel-ledger.ts";
import type { FrameBuffer } from "./frame-buffer.ts";
import type { PixelMatrix } from "./pixel-matrix.ts";
import type { Wiring } from "./wiring.ts";

/**
 * The scan controller's data path. A fetch latches a word, and each of its pixels leaves for the matrix at
 * its own clock. A pixel that would show what it showed a frame ago needs no work, so as a rule only new
 * writes are latched. For a frame after a flip or snow, whole words are.
 */
export class ScanOut {
  /** The value on the bus while it holds the memory against refresh; otherwise -1. */
  snow = -1;
  /** Columns of this line that have been fetched. */
  fetched = 0;

  /** Until this clock the matrix may differ from the front page at pixels with no new write. */
  private staleUntil = 0;
  /** By row: whether it has ever carried anything. An unused row is black on both pages. */
  private readonly rowUsed: Uint8Array;
  /** By column: the latched values. */
  private readonly values: Uint32Array;
  /** This line's new writes, and its other columns that change. Each list has a count of those shown. */
  private readonly writes: Latch;
  private writesShown = 0;
  private readonly others: Int32Array;
  private othersLatched = 0;
  private othersShown = 0;
  private readonly width: number;
  private readonly stride: number;
  private readonly frameClocks: number;

  constructor(
    { config: { mode }, plan }: Wiring,
    private readonly memory: FrameBuffer,
    private readonly matrix: PixelMatrix,
    private readonly counters: Counters,
  ) {
    this.width = mode.width;
    this.stride = plan.fetchStride;
    this.frameClocks = mode.frameClocks;
    this.rowUsed = new Uint8Array(mode.height);
    this.values = new Uint32Array(mode.width);
    this.writes = { length: 0, columns: new Int32Array(mode.width), issued: new Float64Array(mode.width) };
    this.others = new Int32Array(mode.width);
  }

  beginLine(): void {
    this.fetched = 0;
    this.writes.length = 0;
    this.writesShown = 0;
    this.othersLatched = 0;
    this.othersShown = 0;
  }

  /** Whether, from this clock, every frame would show just what the one before did. */
  isSettled(clock: number): boolean {
    return (
      clock >= this.staleUntil && this.snow < 0 && this.counters.ledgers[this.memory.front].unfetched === 0
    );
  }

  pageChanged(clock: number): void {
    this.staleUntil = Math.max(this.staleUntil, clock + this.frameClocks);
    this.counters.partialFrames.countFlip(clock);
  }

  /** Takes the beam across the first `columns` columns of a line, from wherever it had got to. */
  sweep(y: number, lineStart: number, columns: number): void {
    if (columns > this.fetched) {
      const to = Math.min(this.width, Math.ceil(columns / this.stride) * this.stride) | 0;
      if (this.snow >= 0) this.latchSnow(lineStart, to);
      else {
        this.latchWrites(y, lineStart, to);
        if (lineStart < this.staleUntil && this.rowUsed[y]) this.latchDifferences(y, to);
      }
      this.fetched = to;
    }
    if (this.writesShown < this.writes.length) this.showWrites(y, lineStart, columns);
    if (this.othersShown < this.othersLatched) {
      const to = shownBefore(columns, this.others, this.othersShown, this.othersLatched);
      this.matrix.strike(y, lineStart, this.values, this.others, this.othersShown, to);
      this.othersShown = to;
      this.rowUsed[y] = 1;
    }
  }

  private latchSnow(lineStart: number, to: number): void {
    for (let x = this.fetched; x < to; x++) {
      this.values[x] = this.snow;
      this.others[this.othersLatched++] = x;
    }
    this.staleUntil = Math.max(this.staleUntil, lineStart + to + this.frameClocks);
  }

  private latchWrites(y: number, lineStart: number, to: number): void {
    const { writes, values, memory } = this;
    const { ledgers, log } = this.counters;
    if (ledgers[memory.front].unfetched === 0) return;
    const first = writes.length;
    ledgers[memory.front].fetch(y, this.fetched, to, lineStart, writes);
    const page = memory.pages[memory.front];
    const row = y * this.width;
    const { columns, length } = writes;
    for (let slot = first; slot < length; slot++) {
      const x = columns[slot];
      values[x] = page[row + x];
      log?.fetched(x, y, memory.front, lineStart + x);
    }
  }

  /** A new write may be listed here too: striking a cell twice with one value changes nothing. */
  private latchDifferences(y: number, to: number): void {
    const { values, others } = this;
    const page = this.memory.pages[this.memory.front];
    const shown = this.matrix.values;
    const row = y * this.width;
    for (let x = this.fetched; x < to; x++) {
      if (page[row + x] === shown[row + x]) continue;
      values[x] = page[row + x];
      others[this.othersLatched++] = x;
    }
  }

  private showWrites(y: number, lineStart: number, columns: number): void {
    const { writes, writesShown, counters } = this;
    const to = shownBefore(columns, writes.columns, writesShown, writes.length);
    this.matrix.strike(y, lineStart, this.values, writes.columns, writesShown, to);
    counters.latency.add(writes, writesShown, to, lineStart);
    this.writesShown = to;
    this.rowUsed[y] = 1;
    counters.log?.deliver(lineStart + columns - 1);
  }
}

/** Where, in an ascending list of columns, those that the beam has yet to reach begin. */
function shownBefore(beam: number, columns: Int32Array, from: number, length: number): number {
  if (columns[length - 1] < beam) return length;
  let slot = from;
  while (columns[slot] < beam) slot++;
  return slot;
}
