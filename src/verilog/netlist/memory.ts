import type { Sliced } from "../slices.ts";
import { wordsOf } from "./graph.ts";

const BITS_A_SLICE = 1 << 16;

export type Words = Uint8Array | Uint16Array | Int32Array;

/** A memory's contents, as an array for each 32 bits of its width. `digits` is binary, with the last word first. */
export function* lanesOf(size: number, width: number, digits: string): Sliced<Words[]> {
  const lanes = wordsOf(Array.from({ length: width })).map(
    ({ length }) => new (length <= 8 ? Uint8Array : length <= 16 ? Uint16Array : Int32Array)(size),
  );
  for (let at = digits.indexOf("1"), count = 1; at >= 0; at = digits.indexOf("1", at + 1), count++) {
    const position = digits.length - 1 - at;
    const bit = position % width;
    lanes[bit >> 5][(position - bit) / width] |= 1 << (bit & 31);
    if (count % BITS_A_SLICE === 0) yield;
  }
  return lanes;
}
