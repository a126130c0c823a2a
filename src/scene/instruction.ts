import type { Command } from "../../hardware/program/command.ts";
import type { ShapeCall } from "../raster/method.ts";

/** Two opposite corners, in device coordinates. */
export type Corners = readonly [x0: number, y0: number, x1: number, y1: number];

/** What one statement does, with every value checked and in the hardware's units. */
export type Action =
  | { kind: "shape"; call: ShapeCall }
  | { kind: "color"; value: number }
  | { kind: "op"; op: Command }
  /** Null is the whole screen. */
  | { kind: "clip"; corners: Corners | null }
  | { kind: "clear" }
  | { kind: "wait"; clocks: number }
  | { kind: "waitLine"; scanLine: number }
  | { kind: "waitVblank" }
  | { kind: "entry"; index: number; rgb: number }
  | { kind: "scroll"; x: number; y: number }
  | { kind: "swap"; now: boolean }
  | { kind: "move"; dx: number; dy: number }
  /** Each holds its partner's index. */
  | { kind: "repeat"; times: number; end: number }
  | { kind: "end"; start: number };

export type Instruction = Action & { line: number; column: number };
