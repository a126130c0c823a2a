import type { Mode } from "../config.ts";
import { busOp, type Queue } from "../queue.ts";
import type { WriteRecord } from "../readings.ts";

enum Column {
  N,
  Command,
  X,
  Y,
  Value,
  Line,
  Compute,
  Computed,
  Issued,
  Started,
  Granted,
  Stored,
  Shown,
  Count,
}

const CHUNK_ROWS = 1024;
const UNDECIDED = Number.POSITIVE_INFINITY;
const NEVER = -1;

export interface LogOptions {
  /** Hears each write in order, once it has been shown or overwritten. */
  onWrite?: ((write: WriteRecord) => void) | undefined;
  /** Limits `onWrite` to one pixel. */
  watch?: { x: number; y: number } | undefined;
}

/** Holds each write until its `shown` is known, so that the log comes out complete and in order. */
export class WriteLog {
  /** Rows are numbered from 0 for ever; those from `head` to `tail` are held. */
  private head = 0;
  private tail = 0;
  private readonly chunks = new Map<number, Float64Array>();
  private spare: Float64Array | undefined;
  /** By page and pixel: the row of its last write. */
  private readonly lastRow: Uint32Array;

  constructor(
    private readonly mode: Mode,
    buffers: number,
    private readonly fetchStride: number,
    private readonly options: LogOptions,
  ) {
    this.lastRow = new Uint32Array(buffers * mode.width * mode.height);
  }

  /** Adds the queue's oldest command. `hides` says that the pixel's last write was never fetched. */
  add(
    n: number,
    queue: Queue,
    page: number,
    hides: boolean,
    started: number,
    granted: number,
    stored: number,
  ) {
    const slot = queue.head;
    const pixel = this.pixelKey(queue.x[slot], queue.y[slot], page);
    if (pixel < 0) return;
    if (hides) this.decide(this.lastRow[pixel], NEVER);
    this.lastRow[pixel] = this.tail;
    if (this.tail % CHUNK_ROWS === 0) {
      this.chunks.set(this.tail / CHUNK_ROWS, this.spare ?? new Float64Array(CHUNK_ROWS * Column.Count));
      this.spare = undefined;
    }
    const chunk = this.chunkOf(this.tail);
    const at = (this.tail++ % CHUNK_ROWS) * Column.Count;
    chunk[at + Column.N] = n;
    chunk[at + Column.Command] = queue.command[slot] * 2 + page;
    chunk[at + Column.X] = queue.x[slot];
    chunk[at + Column.Y] = queue.y[slot];
    chunk[at + Column.Value] = queue.value[slot] >>> 0;
    chunk[at + Column.Line] = queue.line[slot];
    chunk[at + Column.Compute] = queue.compute[slot];
    chunk[at + Column.Computed] = queue.computed[slot];
    chunk[at + Column.Issued] = queue.issued[slot];
    chunk[at + Column.Started] = started;
    chunk[at + Column.Granted] = granted;
    chunk[at + Column.Stored] = stored;
    chunk[at + Column.Shown] = UNDECIDED;
    if (hides) this.deliver(NEVER);
  }

  fetched(x: number, y: number, page: number, shown: number): void {
    const pixel = this.pixelKey(x, y, page);
    if (pixel >= 0) this.decide(this.lastRow[pixel], shown);
  }

  /** Hands on the rows that are decided by `clock`; with `all`, the rest too, as never shown. */
  deliver(clock: number, all = false): void {
    while (this.head < this.tail) {
      const chunk = this.chunkOf(this.head);
      const at = (this.head % CHUNK_ROWS) * Column.Count;
      const shown = chunk[at + Column.Shown];
      if (shown > clock && !all) return;
      const record = this.record(chunk, at, shown === NEVER || shown > clock ? null : shown);
      if (++this.head % CHUNK_ROWS === 0) {
        this.chunks.delete(this.head / CHUNK_ROWS - 1);
        this.spare = chunk;
      }
      this.options.onWrite?.(record);
    }
  }

  private record(chunk: Float64Array, at: number, shown: number | null): WriteRecord {
    const x = chunk[at + Column.X] | 0;
    return {
      n: chunk[at + Column.N],
      op: busOp(chunk[at + Column.Command] >> 1),
      page: chunk[at + Column.Command] & 1,
      x,
      y: chunk[at + Column.Y] | 0,
      value: chunk[at + Column.Value],
      line: chunk[at + Column.Line] | 0,
      compute: chunk[at + Column.Compute],
      computed: chunk[at + Column.Computed],
      issued: chunk[at + Column.Issued],
      started: chunk[at + Column.Started],
      granted: chunk[at + Column.Granted],
      stored: chunk[at + Column.Stored],
      fetched: shown === null ? null : shown - (x % this.fetchStride),
      shown,
    };
  }

  private decide(row: number, shown: number): void {
    if (row >= this.head) this.chunkOf(row)[(row % CHUNK_ROWS) * Column.Count + Column.Shown] = shown;
  }

  private chunkOf(row: number): Float64Array {
    return this.chunks.get(Math.floor(row / CHUNK_ROWS)) as Float64Array;
  }

  /** -1 for a pixel that is not being watched. */
  private pixelKey(x: number, y: number, page: number): number {
    const { watch } = this.options;
    if (watch && (watch.x !== x || watch.y !== y)) return -1;
    return (page * this.mode.height + y) * this.mode.width + x;
  }
}
