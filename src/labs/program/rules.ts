// What a Program lab can `expect`. A new rule is one entry here.
import type { ClipWindow } from "../../raster/sink.ts";
import { ANIMATION_MISTAKES } from "./animation.ts";
import { rightConic } from "./conic.ts";
import { CIRCLE_MISTAKES, ELLIPSE_MISTAKES } from "./conic-mistakes.ts";
import { rightLine, Segment } from "./line.ts";
import { CLIPPING_MISTAKES, LINE_MISTAKES } from "./line-mistakes.ts";
import type { MistakeTests } from "./mistakes.ts";
import { isInside, type Picture } from "./picture.ts";
import type { ProgramLab } from "./read.ts";
import { scenePicture } from "./scene.ts";

export interface Rule {
  /** What the function's arguments mean. A rule without them takes any, and fills them into the lab's scene. */
  parameters?: readonly string[];
  /** Why these arguments make no case, if they do not. */
  refuse?(args: readonly number[], screen: ClipWindow): string | false;
  /** Of the right pictures, the one most like `drawn`. An animation has none, since it is watched instead. */
  rightPicture?(args: readonly number[], drawn: Picture, screen: ClipWindow, lab: ProgramLab): Picture;
  /** Whether a right answer has no cause to write off the screen. */
  staysOnScreen(args: readonly number[], screen: ClipWindow): boolean;
  window?(args: readonly number[]): ClipWindow;
  /** Orders the cases, so that the feedback can show the smallest that fails. */
  sizeOf(args: readonly number[]): number;
  mistakes: MistakeTests;
}

const lengthOf = (args: readonly number[]) => new Segment(args).length;
const windowOf = ([, , , , xmin, ymin, xmax, ymax]: readonly number[]) => ({ xmin, ymin, xmax, ymax });
const fits = (screen: ClipWindow, x0: number, y0: number, x1: number, y1: number) =>
  isInside(screen, [x0, y0]) && isInside(screen, [x1, y1]);

const CONIC = {
  refuse: ([cx, cy, a, b = a], screen) =>
    (Math.min(a, b) < 0 || !fits(screen, cx - a, cy - b, cx + a, cy + b)) &&
    "the shape must lie on the screen, with no negative radius",
  rightPicture: rightConic,
  staysOnScreen: () => true,
  sizeOf: ([, , a, b = a]) => a + b,
} satisfies Partial<Rule>;

const FROM_SCENE = {
  staysOnScreen: () => false,
  sizeOf: (args) => args.reduce((sum, value) => sum + Math.abs(value), 0),
} satisfies Partial<Rule>;

export const RULES = {
  line: {
    parameters: ["x0", "y0", "x1", "y1"],
    rightPicture: (args, drawn, screen) => rightLine(args, screen, drawn),
    staysOnScreen: ([x0, y0, x1, y1], screen) => fits(screen, x0, y0, x1, y1),
    sizeOf: lengthOf,
    mistakes: LINE_MISTAKES,
  },
  "clipped-line": {
    parameters: ["x0", "y0", "x1", "y1", "xmin", "ymin", "xmax", "ymax"],
    refuse: ([, , , , xmin, ymin, xmax, ymax], screen) =>
      (xmin > xmax || ymin > ymax || !fits(screen, xmin, ymin, xmax, ymax)) &&
      "the window must lie on the screen, with its least corner first",
    rightPicture: (args, drawn) => rightLine(args, windowOf(args), drawn),
    staysOnScreen: () => true,
    window: windowOf,
    sizeOf: lengthOf,
    mistakes: CLIPPING_MISTAKES,
  },
  circle: { ...CONIC, parameters: ["cx", "cy", "r"], mistakes: CIRCLE_MISTAKES },
  ellipse: { ...CONIC, parameters: ["cx", "cy", "a", "b"], mistakes: ELLIPSE_MISTAKES },
  picture: {
    ...FROM_SCENE,
    rightPicture: (args, _drawn, _screen, lab) => scenePicture(lab, args),
    mistakes: {},
  },
  animation: { ...FROM_SCENE, mistakes: ANIMATION_MISTAKES },
} satisfies Record<string, Rule>;

export type RuleName = keyof typeof RULES;

export const screenOf = ({ width, height }: { width: number; height: number }): ClipWindow => ({
  xmin: 0,
  ymin: 0,
  xmax: width - 1,
  ymax: height - 1,
});
