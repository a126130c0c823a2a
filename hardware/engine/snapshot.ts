import type { SavedProgram } from "../program/program.ts";
import type { Tape, Words } from "../storage/tape.ts";
import { type Packed, pack, unpack } from "./packing.ts";

/** A run at one moment. It never changes, and any number of displays can start from it. */
export interface Snapshot {
  /** The clock at which a display that starts from it stands. */
  readonly clock: number;
  readonly bytes: number;
  readonly program: SavedProgram;
  replay(): Tape;
}

/** A rough allowance for each thing on a tape, beyond the words that it holds. */
const BYTES_AN_ITEM = 100;

const wordsOf = (array: Words) =>
  new Int32Array(array.buffer, array.byteOffset, Math.ceil(array.byteLength / 4));
const wordStride = (array: Words, stride: number) => Math.ceil((stride * array.BYTES_PER_ELEMENT) / 4);

export class Recording implements Tape {
  private readonly items: unknown[] = [];
  private packedBytes = 0;

  fields<Owner>(owner: Owner, ...names: (keyof Owner)[]): void {
    for (const name of names) this.items.push(owner[name]);
  }

  value<T>(value: T, bytes = 0): T {
    this.packedBytes += bytes;
    this.items.push(value);
    return value;
  }

  array(array: Words, stride = 1): void {
    const packed = pack(wordsOf(array), wordStride(array, stride));
    this.items.push(packed);
    this.packedBytes += packed.words.byteLength;
  }

  snapshot(clock: number, program: SavedProgram): Snapshot {
    const { items } = this;
    const bytes = this.packedBytes + items.length * BYTES_AN_ITEM + program.bytes;
    return { clock, bytes, program, replay: () => new Playback(items) };
  }
}

class Playback implements Tape {
  private next = 0;

  constructor(private readonly items: readonly unknown[]) {}

  fields<Owner>(owner: Owner, ...names: (keyof Owner)[]): void {
    for (const name of names) owner[name] = this.value();
  }

  value<T>(): T {
    return this.items[this.next++] as T;
  }

  array(array: Words, stride = 1): void {
    unpack(this.value<Packed>(), wordsOf(array), wordStride(array, stride));
  }
}
