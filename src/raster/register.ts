import type { ShapeCall } from "./method.ts";

/** Two's-complement arithmetic of a fixed width, for `bits=16` and `bits=32`. */
export class Register {
  overflowed = false;
  private readonly size: number;

  constructor(readonly bits: number) {
    this.size = 2 ** bits;
  }

  /** What is left of a value once stored. A fraction is kept: only the whole part wraps. */
  wrap(value: number): number {
    const turns = Math.floor(value / this.size + 0.5);
    if (turns === 0) return value;
    this.overflowed = true;
    return value - turns * this.size;
  }

  /** The same for a product that may be too large for a double. */
  multiply(whole: number, quarters: number): number {
    const product = BigInt(whole) * BigInt(4 * quarters);
    const kept = BigInt.asIntN(this.bits + 2, product);
    if (kept !== product) this.overflowed = true;
    return Number(kept) / 4;
  }
}

export function registerFor({ options }: ShapeCall): Register | undefined {
  return options.bits === undefined ? undefined : new Register(Number(options.bits));
}
