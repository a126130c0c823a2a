// A netlist as values of at most 32 bits, each with a JavaScript expression. In code, `v12` is value 12.
// Code is built from our own templates and from numbers. No text of the design's reaches it.
import { grouped } from "../../source/wording.ts";
import { type Bit, type Cell, CellError } from "./json.ts";

const MAX_VALUES = 60_000;

export interface Value {
  /** Undefined for an input or a register, which is set from outside the logic. */
  code?: string;
  width: number;
  /** A BigInt: the result of arithmetic on more than 32 bits, which other values then cut into words. */
  isBig?: boolean;
  /** It reads its own last value, as a latch does, or has an effect. So it is always computed. */
  hasState?: boolean;
  /** The memory that it reads. */
  memory?: number;
  initial?: number;
  cell?: Cell | undefined;
}

/** Consecutive bits of one value, and where they go in a word. A `repeated` run copies one bit. */
export interface Run {
  value: number;
  from: number;
  to: number;
  length: number;
  repeated: boolean;
}

export const maskOf = (width: number): number => (width >= 32 ? -1 : 2 ** width - 1);

export const masked = (code: string, width: number): string => `((${code})&${maskOf(width)})`;

export const wordsOf = <Item>(bits: readonly Item[]): Item[][] =>
  Array.from({ length: Math.ceil(bits.length / 32) }, (_, word) => bits.slice(32 * word, 32 * word + 32));

export const extended = (bits: readonly Bit[], width: number, signed: boolean): Bit[] =>
  Array.from({ length: width }, (_, at) => bits[at] ?? (signed ? (bits.at(-1) ?? "0") : "0"));

export const constantWord = (bits: readonly Bit[]): number =>
  bits.reduce<number>((word, bit, at) => (bit === "1" ? word | (1 << at) : word), 0);

export const valuesIn = (code: string): number[] =>
  Array.from(code.matchAll(/\bv(\d+)/g), ([, id]) => Number(id));

export class Graph {
  readonly values: Value[] = [];
  /** The cell being translated, for messages. */
  cell: Cell | undefined;
  /** What cells cost besides one operation for each value, as wide arithmetic does. */
  readonly surcharges = new Map<Cell | undefined, number>();
  /** Where each net's bit is: 32 times a value's number, plus a bit's. */
  private readonly drivers = new Map<Bit, number>();

  add(value: Omit<Value, "cell">): number {
    if (this.values.length === MAX_VALUES) {
      throw new CellError(
        `the design's values fill more than the limit of ${grouped(MAX_VALUES)} words of 32 bits`,
      );
    }
    return this.values.push({ ...value, cell: this.cell }) - 1;
  }

  /** Adds to the cost of the cell being translated. */
  charge(operations: number): void {
    this.surcharges.set(this.cell, (this.surcharges.get(this.cell) ?? 0) + Math.ceil(operations));
  }

  /** Each word that goes into a BigInt, or comes out of one, makes another as long. */
  chargeForBig(width: number): void {
    this.charge(Math.ceil(width / 32) * (100 + width / 32));
  }

  /** A name for an expression that is needed more than once. */
  named(code: string): string {
    return /^(?:v\d+|\(?-?\d+\)?)$/.test(code) ? code : `v${this.add({ code, width: 32 })}`;
  }

  /** Makes the values that hold these nets. Of two drivers the first wins; Yosys has warned of it. */
  drive(bits: readonly Bit[]): number[] {
    return wordsOf(bits).map((word) => {
      const id = this.add({ width: word.length });
      word.forEach((bit, at) => {
        if (typeof bit === "number" && !this.drivers.has(bit)) this.drivers.set(bit, 32 * id + at);
      });
      return id;
    });
  }

  isDriven(bit: Bit): boolean {
    return this.drivers.has(bit);
  }

  /** Of at most 32 bits. A net that nothing drives is 0. */
  runsOf(bits: readonly Bit[]): Run[] {
    const runs: Run[] = [];
    bits.forEach((bit, to) => {
      const driver = this.drivers.get(bit);
      if (driver === undefined) return;
      const [value, from] = [driver >> 5, driver & 31];
      const last = runs.at(-1);
      const adjoins = last?.value === value && last.to + last.length === to;
      if (adjoins && (last.repeated ? from === last.from : from === last.from + last.length)) last.length++;
      else runs.push({ value, from, to, length: 1, repeated: to > 0 && bits[to - 1] === bit });
    });
    return runs;
  }

  /** At most 32 bits as a signed 32-bit integer. */
  word(bits: readonly Bit[]): string {
    const terms = this.runsOf(bits).map(({ value, from, to, length, repeated }) => {
      const shifted = from > 0 ? `(v${value}>>>${from})` : `v${value}`;
      const whole = from + length === this.values[value].width;
      const field = repeated
        ? masked(`v${value}<<${31 - from}>>31`, length)
        : whole
          ? shifted
          : masked(shifted, length);
      return to > 0 ? `(${field}<<${to})` : field;
    });
    const constant = constantWord(bits);
    if (constant !== 0 || terms.length === 0) terms.push(`(${constant})`);
    return terms.length === 1 ? terms[0] : `(${terms.join("|")})`;
  }

  /** At most 32 bits, extended to 32. */
  int(bits: readonly Bit[], signed: boolean): string {
    const spare = 32 - bits.length;
    return signed && spare > 0 && spare < 32 ? `(${this.word(bits)}<<${spare}>>${spare})` : this.word(bits);
  }

  /** Any number of bits as a BigInt. */
  big(bits: readonly Bit[], signed: boolean): string {
    this.chargeForBig(bits.length);
    const ones = bits.map((bit) => (bit === "1" ? 1 : 0)).reverse();
    const terms = wordsOf(bits).flatMap((word, at) =>
      word.some((bit) => this.isDriven(bit)) ? [`BigInt(${this.word(word)}>>>0)<<${32 * at}n`] : [],
    );
    const code = `(${[`0x${BigInt(`0b0${ones.join("")}`).toString(16)}n`, ...terms].join("|")})`;
    return signed ? `BigInt.asIntN(${bits.length},${code})` : code;
  }

  /** Not zero if any of the bits is set. */
  any(bits: readonly Bit[]): string {
    return `(${
      wordsOf(bits)
        .map((word) => this.word(word))
        .join("|") || "0"
    })`;
  }

  /** 1 while a control bit is active. */
  active(bit: Bit, polarity: number): string {
    return polarity ? this.word([bit]) : `(${this.word([bit])}^1)`;
  }
}
