import type { Drawing, PixelSink } from "./sink.ts";

export type Point = readonly [x: number, y: number];

/** One drawing statement, such as `line 0 0 5 4 method=dda`. Names and choices are in lower case. */
export interface ShapeCall {
  shape: string;
  args: readonly number[];
  text?: string | undefined;
  /** Only the options that were given. A number may be given as text. */
  options: Readonly<Record<string, string | number>>;
}

/** What a scene calls the engine that it was given. */
export const ENGINE_METHOD = "verilog";

/** One way to scan-convert one shape. */
export interface Method {
  shape: string;
  name: string;
  // biome-ignore lint/suspicious/noConfusingVoidType: a method that is not a generator returns nothing
  draw(call: ShapeCall, sink: PixelSink, recorder?: Recorder): void | Drawing;
  /** What it does, in a line. */
  rule?: string;
  options?: readonly OptionSpec[];
  /** Pseudo-code. A line that ends in `@label` is the one taken by steps with that `line`. */
  listing?: string;
  /** It simulates a user's hardware, so a valid call may take long, or throw an InputError. */
  isEngine?: boolean;
}

/** `x` and `y` are coordinates, which `move` shifts. An `angle` is in degrees, and may have a fraction. */
export interface Parameter {
  name: string;
  kind: "x" | "y" | "radius" | "angle";
}

export type OptionSpec = { name: string; meaning: string } & (
  | { kind: "choice"; choices: readonly string[]; default?: string }
  /** A `color` is a pixel value. */
  | { kind: "integer" | "number" | "color"; min: number; max: number; default?: number }
);

export interface ShapeSpec {
  name: string;
  meaning: string;
  /** The lists of numbers that it accepts, shortest first. */
  forms: readonly (readonly Parameter[])[];
  /** Any number of further points may follow. */
  morePoints?: boolean;
  /** A quoted string follows the numbers. */
  text?: boolean;
  defaultMethod: string;
  example: string;
}

export type Cell = number | string;

/** A value worked out before the loop. */
export interface Constant {
  name: string;
  value: Cell;
  formula?: string;
}

/** Working that is not a step, such as a polygon's edge table. */
export interface Table {
  title: string;
  columns: readonly string[];
  rows: readonly (readonly Cell[])[];
}

export interface Setup {
  /** The textbook's name for the decision value, if the method has one. */
  decision?: string;
  constants: readonly Constant[];
  /** What the steps' coordinates are measured from. */
  centre?: Point;
  /** The line on which region 1 gives way to region 2, measured from the centre. */
  regionBoundary?: readonly [Point, Point];
  /** Replace the method's own, when an option such as `fill=on` takes another path. */
  rule?: string;
  listing?: string;
}

export interface StepReport {
  /** The value tested, and its value after the update. */
  decision?: number;
  next?: number;
  /** Usually a compass direction, with y upward. */
  choice: string;
  /** The pixel chosen. */
  x: number;
  y: number;
  region?: 1 | 2;
  /** The method's own variables, after the step. Each name heads a column. */
  variables?: Readonly<Record<string, Cell>>;
  candidates?: readonly Point[];
  midpoint?: Point;
  /** The label of the listing line taken, if that is not `choice`. */
  line?: string;
  /** Some value so far did not fit its register. */
  overflow?: boolean | undefined;
}

/**
 * Takes down a method's working. Call it as `recorder?.step({ ... })`, which builds nothing when no
 * one is listening, and do so before plotting that step's pixels.
 */
export interface Recorder {
  setup(setup: Setup): void;
  step(step: StepReport): void;
  table(table: Table): void;
  note(text: string): void;
}
