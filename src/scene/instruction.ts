import type { Command } from "../../hardware/commands.ts";
import type { ShapeCall } from "../raster/method.ts";

/** What one statement does, with every value checked and in the hardware's units. */
export type Action =
  | { kind: "shape"; call: ShapeCall }
  | { kind: "color"; value: number }
  | { kind: "op"; op: Command }
  /** Two corners in device coordinates, or null for the whole screen. */
  | { kind: "clip"; corners: readonly [number, number, number, number] | null }
  | { kind: "clear" }
  | { kind: "wait"; clocks: number }
  | { kind: "waitLine"; scanLine: number }
  | { kind: "swap"; now: boolean }
  | { kind: "move"; dx: number; dy: number }
  /** Each holds its partner's index. */
  | { kind: "repeat"; times: number; end: number }
  | { kind: "end"; start: number };

export type Instruction = Action & { line: number; column: number };
