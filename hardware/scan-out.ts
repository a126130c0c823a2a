import type { Counters } from "./counters/counters.ts";
import type { FrameBuffer } from "./frame-buffer.ts";
import type { PixelMatrix } from "./pixel-matrix.ts";
import type { Wiring } from "./wiring.ts";

const NO_WRITE = -1;

/**
 * The scan controller's data path. A fetch latches a word, and each of its pixels leaves for the matrix at
 * its own clock. A pixel that would show what it showed a frame ago needs no work, so only news is latched.
 */
export class ScanOut {
  /** The value on the bus while it holds the memory against refresh; otherwise -1. */
  snow = -1;

  /** Until this clock the matrix may differ from the front page at pixels with no new write. */
  private staleUntil = 0;
  /** By row: whether it has ever carried anything. An unused row is black on both pages. */
  private readonly rowUsed: Uint8Array;
  /** Columns of this line that have been fetched. */
  private fetched = 0;
  /** The latched pixels of this line: those from `sent` to `latched` have yet to be shown. */
  private sent = 0;
  private latched = 0;
  private readonly latchX: Int32Array;
  private readonly latchValue: Uint32Array;
  private readonly latchIssued: Float64Array;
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
    this.latchX = new Int32Array(mode.width);
    this.latchValue = new Uint32Array(mode.width);
    this.latchIssued = new Float64Array(mode.width);
  }

  beginLine(): void {
    this.fetched = 0;
    this.sent = 0;
    this.latched = 0;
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
      const to = Math.min(this.width, Math.ceil(columns / this.stride) * this.stride);
      if (this.snow >= 0) this.latchSnow(lineStart, to);
      else if (lineStart < this.staleUntil && this.rowUsed[y]) this.latchDifferences(y, lineStart, to);
      else this.latchWrites(y, lineStart, to);
      this.fetched = to;
    }
    if (this.sent < this.latched) this.show(y, lineStart, columns);
  }

  private latchSnow(lineStart: number, to: number): void {
    for (let x = this.fetched; x < to; x++) this.latch(x, this.snow, NO_WRITE);
    this.staleUntil = Math.max(this.staleUntil, lineStart + to + this.frameClocks);
  }

  private latchDifferences(y: number, lineStart: number, to: number): void {
    const page = this.memory.pages[this.memory.front];
    const ledger = this.counters.ledgers[this.memory.front];
    const shown = this.matrix.values;
    const row = y * this.width;
    let written = ledger.nextUnfetched(y, this.fetched, to);
    for (let x = this.fetched; x < to; x++) {
      if (x === written) {
        this.latch(x, page[row + x], this.counters.countFetched(x, y, lineStart));
        written = ledger.nextUnfetched(y, x + 1, to);
      } else if (page[row + x] !== shown[row + x]) this.latch(x, page[row + x], NO_WRITE);
    }
  }

  private latchWrites(y: number, lineStart: number, to: number): void {
    const page = this.memory.pages[this.memory.front];
    const ledger = this.counters.ledgers[this.memory.front];
    const row = y * this.width;
    for (let x = ledger.nextUnfetched(y, this.fetched, to); x < to; x = ledger.nextUnfetched(y, x + 1, to)) {
      this.latch(x, page[row + x], this.counters.countFetched(x, y, lineStart));
    }
  }

  private latch(x: number, value: number, issued: number): void {
    const slot = this.latched++;
    this.latchX[slot] = x;
    this.latchValue[slot] = value;
    this.latchIssued[slot] = issued;
  }

  private show(y: number, lineStart: number, columns: number): void {
    const { latchX, latchValue, latchIssued, latched, matrix, counters } = this;
    const row = y * this.width;
    let slot = this.sent;
    for (; slot < latched && latchX[slot] < columns; slot++) {
      const clock = lineStart + latchX[slot];
      matrix.strike(row + latchX[slot], latchValue[slot], clock);
      if (latchIssued[slot] !== NO_WRITE) counters.latency.add(clock - latchIssued[slot]);
    }
    this.sent = slot;
    this.rowUsed[y] = 1;
    counters.log?.deliver(lineStart + columns - 1);
  }
}
