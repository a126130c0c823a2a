import type { FrameBuffer } from "../frame-buffer.ts";
import type { Queue } from "../queue.ts";
import type { Wiring } from "../wiring.ts";
import { LatencyHistogram } from "./latency.ts";
import { PartialFrames } from "./partial-frames.ts";
import { PixelLedger } from "./pixel-ledger.ts";
import { type LogOptions, WriteLog } from "./write-log.ts";

/** The instruments that follow each write from the bus to the screen. */
export class Counters {
  writes = 0;
  reads = 0;
  lastStored = 0;
  /** One for each page. */
  readonly ledgers: PixelLedger[];
  readonly latency: LatencyHistogram;
  readonly partialFrames: PartialFrames;
  readonly log: WriteLog | null;

  private readonly lineClocks: number;
  private readonly fetchColumns: Int32Array;

  constructor(
    { config: { mode, buffers }, plan }: Wiring,
    private readonly queue: Queue,
    private readonly memory: FrameBuffer,
    options: LogOptions,
  ) {
    this.lineClocks = mode.horizontal.total;
    this.fetchColumns = new Int32Array(mode.width).map((_, x) => plan.fetchColumn(x));
    this.ledgers = memory.pages.map(() => new PixelLedger(mode, memory.schedule.accessClocks));
    this.latency = new LatencyHistogram(mode.frameClocks);
    const lastFetchOffset = (mode.height - 1) * this.lineClocks + plan.fetchColumn(mode.width - 1);
    this.partialFrames = new PartialFrames(mode, lastFetchOffset);
    this.log = options.onWrite ? new WriteLog(mode, buffers, plan.fetchStride, options) : null;
  }

  get overdraw(): number {
    return this.ledgers.reduce((writes, { pixelsWritten }) => writes - pixelsWritten, this.writes);
  }

  /** The queue's oldest command has been stored. */
  countWrite(started: number, granted: number, stored: number): void {
    const { queue, memory } = this;
    const slot = queue.head;
    const x = queue.x[slot];
    const y = queue.y[slot];
    const page = memory.back;
    const kind = queue.command[slot] & 255;
    const hides = this.ledgers[page].write(x, y, kind, queue.line[slot], queue.issued[slot], granted);
    if (page === memory.front) {
      const { schedule } = memory;
      schedule.seek(stored);
      const missed = stored > schedule.frameStart + (y * this.lineClocks + this.fetchColumns[x]);
      this.partialFrames.countWrite(queue.picture[slot], schedule.frame + (missed ? 1 : 0));
    }
    this.log?.add(this.writes, queue, page, hides === 1, started, granted, stored);
    this.writes++;
    this.lastStored = stored;
  }

  /** A fetch has seen a new write on the front page. Returns when that write was issued. */
  countFetched(x: number, y: number, lineStart: number): number {
    const page = this.memory.front;
    this.log?.fetched(x, y, page, lineStart + x);
    return this.ledgers[page].fetch(x, y, lineStart + x);
  }
}
