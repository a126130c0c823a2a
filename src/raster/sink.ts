import type { Op } from "../../hardware/program/operations.ts";
import type { SizeCounter } from "./hidden.ts";

export { Op } from "../../hardware/program/operations.ts";

/** A rectangle in scene coordinates, edges included. It is empty if a minimum exceeds its maximum. */
export interface ClipWindow {
  xmin: number;
  ymin: number;
  xmax: number;
  ymax: number;
  /** True if y grows down the screen. Text and angles need it; every other shape ignores it. */
  yDown?: boolean;
}

/** One of the two steps of a line: its move, what it adds to the decision value, and its arithmetic. */
export interface Stair {
  x: number;
  y: number;
  change: number;
  operations: readonly Op[];
}

/** All that an algorithm knows of the display. Coordinates are whole numbers, in the scene's system. */
export interface PixelSink {
  /** Where pixels can land, or null on no screen. The sink clips; a method may use this to save work. */
  readonly window: ClipWindow | null;
  /** The value that `plot` writes. */
  readonly color: number;
  /** WritePixel. */
  plot(x: number, y: number): void;
  /** Mixes the colour into a pixel. `coverage` runs from 0 to 1. */
  blend(x: number, y: number, coverage: number): void;
  /** ReadPixel. Use it as `const value = yield sink.read(x, y)`. */
  read(x: number, y: number): undefined;
  /** Reports arithmetic. It is charged to the next pixel. */
  count(op: Op, times: number): void;
  /** Reports clocks that a piece of hardware really took. No price applies to them. */
  spend?(clocks: number): void;
  /** Reports pixels outside the window that the method passed over without computing. */
  skip(pixels: number): void;
  /** A sink that wants its count of clipped pixels exact has this. */
  readonly sizes?: SizeCounter;
  /** A sink that can take a row at once has this: it plots each pixel, after the arithmetic in `each`. */
  span?(left: number, right: number, y: number, each: readonly Op[]): void;
  /**
   * A sink that can take a line at once has this. From (x, y), just plotted, it takes `steps` steps, and plots the pixel after
   * each. A step is straight while the decision value is negative. The pixels must all be in the window.
   */
  stairs?(x: number, y: number, steps: number, decision: number, straight: Stair, diagonal: Stair): void;
  /** A sink that only counts has this, and takes a row of pixels at once. */
  countSpan?(pixels: number): void;
}

/**
 * A method that covers an area, or reads pixels, is a generator. It yields after each `read`, to get
 * the answer, and between rows, so that its pixels need not all be held at once.
 */
export type Drawing = Generator<undefined, void, number>;
