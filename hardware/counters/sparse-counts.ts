import { lengthened } from "../storage/arena.ts";
import type { Tape } from "../storage/tape.ts";

const BLOCK = 16;

/** A count for each whole number. Neighbouring numbers share a block, so that a run of them needs few look-ups. */
export class SparseCounts {
  /** How many numbers have been counted at all. */
  size = 0;
  /** By block: where it begins in `counts`. */
  private readonly starts = new Map<number, number>();
  private counts = new Float64Array(0);
  private lastBlock = -1;
  private lastStart = 0;

  add(number: number, times: number): void {
    const block = Math.floor(number / BLOCK);
    if (block !== this.lastBlock) {
      this.lastBlock = block;
      this.lastStart = this.starts.get(block) ?? this.open(block);
    }
    const at = this.lastStart + ((number - block * BLOCK) | 0);
    if (this.counts[at] === 0) this.size++;
    this.counts[at] += times;
  }

  /** Visits each number that has been counted, from the least. */
  inOrder(visit: (number: number, times: number) => void): void {
    for (const [block, start] of [...this.starts].sort(([a], [b]) => a - b)) {
      for (let offset = 0; offset < BLOCK; offset++) {
        if (this.counts[start + offset] > 0) visit(block * BLOCK + offset, this.counts[start + offset]);
      }
    }
  }

  keep(tape: Tape): void {
    this.size = tape.value(this.size);
    const blocks = new Float64Array(tape.value(this.starts.size));
    blocks.set([...this.starts.keys()]);
    tape.array(blocks);
    for (const block of blocks.subarray(this.starts.size)) this.open(block);
    tape.array(this.counts.subarray(0, BLOCK * blocks.length));
  }

  private open(block: number): number {
    const start = BLOCK * this.starts.size;
    if (start === this.counts.length) this.counts = lengthened(this.counts, 2 * start + BLOCK);
    this.starts.set(block, start);
    return start;
  }
}
