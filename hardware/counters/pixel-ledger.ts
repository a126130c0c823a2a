import type { Mode } from "../config.ts";
import type { PixelCounters } from "../readings.ts";

// A pixel's record is 32 bytes, half a cache line: three doubles, then two 32-bit words.
const DOUBLES = 4;
const ISSUED = 0;
const GRANTED = 1;
const SHOWN = 2;
const WORDS = 8;
const TIMES_WRITTEN = 6;
/** The source line, above three bits that hold the command's kind. */
const SOURCE = 7;

export type LastWrite = Pick<
  PixelCounters,
  "timesWritten" | "line" | "issued" | "granted" | "stored" | "shown" | "latency"
>;

/** One page's counters for each pixel, and which pixels hold a write that no fetch has yet seen. */
export class PixelLedger {
  unfetched = 0;
  pixelsWritten = 0;

  private readonly doubles: Float64Array;
  private readonly words: Uint32Array;
  /** A bit a pixel; each row starts a new element. */
  private readonly unfetchedBits: Int32Array;
  private readonly elementsPerRow: number;
  private readonly width: number;

  constructor(
    { width, height }: Mode,
    private readonly accessClocks: Int32Array,
  ) {
    this.width = width;
    this.doubles = new Float64Array(width * height * DOUBLES);
    this.words = new Uint32Array(this.doubles.buffer);
    this.elementsPerRow = Math.ceil(width / 32);
    this.unfetchedBits = new Int32Array(this.elementsPerRow * height);
  }

  /** Returns 1 if this write hides one that was never fetched, and otherwise 0. */
  write(x: number, y: number, kind: number, line: number, issued: number, granted: number): number {
    const { doubles, words, unfetchedBits } = this;
    const index = y * this.width + x;
    doubles[index * DOUBLES + ISSUED] = issued;
    doubles[index * DOUBLES + GRANTED] = granted;
    words[index * WORDS + SOURCE] = (line << 3) | kind;
    if (words[index * WORDS + TIMES_WRITTEN]++ === 0) this.pixelsWritten++;

    const element = y * this.elementsPerRow + (x >> 5);
    const hides = (unfetchedBits[element] >>> (x & 31)) & 1;
    unfetchedBits[element] |= 1 << (x & 31);
    this.unfetched += 1 - hides;
    return hides;
  }

  /** The first column of a row, from `from`, with an unfetched write; `to` or more if there is none before it. */
  nextUnfetched(y: number, from: number, to: number): number {
    const row = y * this.elementsPerRow;
    for (let x = from; x < to; x = (x | 31) + 1) {
      const bits = this.unfetchedBits[row + (x >> 5)] >> (x & 31);
      if (bits !== 0) return x + 31 - Math.clz32(bits & -bits);
    }
    return to;
  }

  /** A fetch has seen the pixel's last write, which will show at `shown`. Returns when it was issued. */
  fetch(x: number, y: number, shown: number): number {
    const at = (y * this.width + x) * DOUBLES;
    this.unfetchedBits[y * this.elementsPerRow + (x >> 5)] &= ~(1 << (x & 31));
    this.unfetched--;
    this.doubles[at + SHOWN] = shown;
    return this.doubles[at + ISSUED];
  }

  timesWritten(x: number, y: number): number {
    return this.words[(y * this.width + x) * WORDS + TIMES_WRITTEN];
  }

  lastWrite(x: number, y: number, clock: number): LastWrite {
    const timesWritten = this.timesWritten(x, y);
    if (timesWritten === 0) {
      return {
        timesWritten,
        line: null,
        issued: null,
        granted: null,
        stored: null,
        shown: null,
        latency: null,
      };
    }
    const index = y * this.width + x;
    const source = this.words[index * WORDS + SOURCE];
    const issued = this.doubles[index * DOUBLES + ISSUED];
    const granted = this.doubles[index * DOUBLES + GRANTED];
    const shown = this.doubles[index * DOUBLES + SHOWN];
    const isShown = this.nextUnfetched(y, x, x + 1) !== x && shown <= clock;
    return {
      timesWritten,
      line: source >>> 3,
      issued,
      granted,
      stored: granted + this.accessClocks[source & 7],
      shown: isShown ? shown : null,
      latency: isShown ? shown - issued : null,
    };
  }
}
