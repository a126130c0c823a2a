import type { Point } from "../../raster/method.ts";
import { Segment } from "./line.ts";
import { allOf, type Evidence, looksRight, type MistakeTests } from "./mistakes.ts";
import type { Outcome } from "./outcome.ts";
import { isInside, isSamePoint, Picture } from "./picture.ts";

type Drawn = Outcome & { line: Segment };

/** On a shorter line, one mistake looks like another. */
const TELLING_LENGTH = 4;

const linesIn = (outcomes: readonly Outcome[]): Drawn[] =>
  outcomes.map((outcome) => ({ ...outcome, line: new Segment(outcome.args) }));
const slanted = ({ outcomes }: Evidence) =>
  linesIn(outcomes).filter(({ line }) => line.isSlanted && line.length >= TELLING_LENGTH);

const isEnd = ({ start, end }: Segment, point: Point) => isSamePoint(point, start) || isSamePoint(point, end);
const isBeyond = (line: Segment, point: Point) => [-1, line.length + 1].includes(line.stepOf(point));
const rightBetweenEnds = ({ line, stop, missing, stray }: Drawn) =>
  !stop && missing.every((point) => isEnd(line, point)) && stray.every((point) => isBeyond(line, point));

/** Whether the pixels between the ends are those of a mistaken rule, followed from either end. */
function follows({ line, drawn }: Drawn, across: (line: Segment, step: number) => number): boolean {
  return [line, line.reversed].some((from) => {
    const steps = Array.from({ length: from.length - 1 }, (_, at) => at + 1);
    const inner = new Picture(steps.map((step) => from.pixelAt(step, across(from, step))));
    return inner.without(drawn).length === 0 && drawn.size <= inner.size + 3;
  });
}

const octantOf = ({ dx, dy, isSteep }: Segment) =>
  `${isSteep ? "steep" : "shallow"} lines going ${dx > 0 ? "right" : "left"} and ${dy > 0 ? "down" : "up"}`;

function byOctant(evidence: Evidence): [octant: string, lines: Drawn[]][] {
  const lines = slanted(evidence);
  const octants = [...new Set(lines.map(({ line }) => octantOf(line)))].sort();
  return octants.map((octant) => [octant, lines.filter(({ line }) => octantOf(line) === octant)]);
}

/** A line that is only a pixel out has some other fault. */
const isFarOut = ({ line, stop, missing, stray }: Drawn) =>
  stop !== undefined ||
  missing.length > stray.length + 1 ||
  stray.some((point) => Math.abs(line.errorOf(point)) > 1.5);

function octantsIn(evidence: Evidence): { working: string[]; failing: string[] } {
  const where = (test: (lines: Drawn[]) => boolean) =>
    byOctant(evidence).flatMap(([octant, lines]) => (test(lines) ? octant : []));
  return {
    working: where((lines) => lines.every(rightBetweenEnds)),
    failing: where((lines) => 3 * lines.filter(isFarOut).length >= lines.length),
  };
}

/** Throughout some octant, the lines are right but for this fault at their ends. */
const endsAre = (evidence: Evidence, fault: (drawn: Drawn) => boolean) =>
  byOctant(evidence).some(([, lines]) => lines.every((drawn) => rightBetweenEnds(drawn) && fault(drawn)));

const onlySteepFail = ({ working, failing }: ReturnType<typeof octantsIn>) =>
  working.length === 4 && failing.length > 0 && working.every((octant) => octant.startsWith("shallow"));

/** A program that sorts the ends loses the first one given whenever it has swapped them. */
const lacksLast = (evidence: Evidence) => endsAre(evidence, ({ line, drawn }) => !drawn.has(line.end));
const firstOctant = (evidence: Evidence) =>
  slanted(evidence).filter(({ line }) => !line.isSteep && line.dx > 0 && line.dy > 0);

/** The mistaken rule gives every line of the first octant, and so makes some of them wrong. */
const explains = (evidence: Evidence, test: (drawn: Drawn) => boolean) =>
  allOf(firstOctant(evidence), test) && !firstOctant(evidence).every(rightBetweenEnds);

export const LINE_MISTAKES: MistakeTests = {
  "one-octant"(evidence) {
    const { working, failing } = octantsIn(evidence);
    return (
      [1, 2].includes(working.length) &&
      failing.length >= 4 &&
      `Only one octant is handled${working.length === 2 ? ", in its two directions" : ""}: ${working.join("; ")}. Step along the longer axis, and give each step the sign of dx or dy.`
    );
  },
  "steep-lines": (evidence) =>
    onlySteepFail(octantsIn(evidence)) &&
    "Shallow lines are right, but steep ones are not. When |dy| > |dx|, step along y and decide about x.",
  "some-octants"(evidence) {
    const octants = octantsIn(evidence);
    return (
      octants.working.length > 2 &&
      octants.failing.length > 0 &&
      !onlySteepFail(octants) &&
      `Some octants are not handled: ${octants.failing.join("; ")}. Check the sign of each step, and use |dx| and |dy| in the sums.`
    );
  },
  "last-pixel-missing": (evidence) =>
    lacksLast(evidence) &&
    "The last pixel is missing. A line of n steps has n + 1 pixels: both ends are drawn.",
  "first-pixel-missing": (evidence) =>
    !lacksLast(evidence) &&
    endsAre(evidence, ({ line, drawn }) => !drawn.has(line.start)) &&
    "The first pixel is missing. Draw (x0, y0) before taking the first step.",
  "one-pixel-too-many": (evidence) =>
    endsAre(evidence, ({ stray }) => stray.length > 0) &&
    "The line goes one pixel past its end. If the first pixel is drawn before the loop, the loop takes n steps, not n + 1.",
  "integer-division": (evidence) =>
    explains(evidence, (drawn) => follows(drawn, () => 0)) &&
    linesIn(evidence.outcomes).some(
      ({ line, missing }) => line.rise === line.length && missing.length < line.length - 1,
    ) &&
    "Slanted lines come out level, while diagonals are right: this is integer division. In C, dy / steps is 0 when both are int. Write (float) dy / steps.",
  truncation: (evidence) =>
    explains(
      evidence,
      ({ line, drawn }) =>
        drawn.size >= line.length &&
        drawn.points.every((point) => line.errorOf(point) <= 0 && line.errorOf(point) >= -1),
    ) &&
    !firstOctant(evidence).every((drawn) => follows(drawn, () => 0)) &&
    "The line lies up to a pixel to one side: positions are cut down, not rounded. Add 0.5 before converting to int; in Bresenham's method, start p at 2dy - dx.",
  "late-decision": (evidence) =>
    [0, 1].some((tie) => {
      const climbed = ({ rise, length }: Segment, step: number) =>
        Math.floor((2 * Math.abs(rise) * step + length - tie) / (2 * length));
      return explains(evidence, (drawn) =>
        follows(drawn, (line, step) => Math.sign(line.rise) * (climbed(line, step + 1) - climbed(line, 1))),
      );
    }) &&
    "Each choice is made a step early: the decision value is updated before the move that it should decide. Test it, move, and then update it.",
  "single-point": ({ failed }) =>
    linesIn(failed).every(({ line }) => line.length === 0) &&
    "Only a line whose ends are equal fails. It is one pixel, and it has no steps to divide by.",
  "axis-or-diagonal"({ failed }) {
    const lines = linesIn(failed).filter(({ line }) => line.length > 0);
    const kinds = new Set(
      lines.map(({ line }) => (line.rise !== 0 ? "diagonal" : line.isSteep ? "vertical" : "horizontal")),
    );
    return (
      allOf(lines, ({ line }) => !line.isSlanted) &&
      `Only ${[...kinds].join(" and ")} lines fail. They lie between two octants: check for a division by 0, and for a < that should be <=.`
    );
  },
};

const windowOf = ({ args: [, , , , xmin, ymin, xmax, ymax] }: Outcome) => ({ xmin, ymin, xmax, ymax });
const isWhollyInside = (drawn: Drawn) =>
  [drawn.line.start, drawn.line.end].every((end) => isInside(windowOf(drawn), end) && !isOnEdge(drawn, end));
const finished = ({ failed }: Evidence) => linesIn(failed).filter(({ stop }) => !stop);

/** A line's own mistakes, judged on the cases that need no clipping. */
const unclipped = Object.entries(LINE_MISTAKES).map(([id, test]): [string, typeof test] => [
  id,
  (evidence) => {
    const outcomes = linesIn(evidence.outcomes).filter(isWhollyInside);
    const failed = outcomes.filter(({ failure }) => failure !== null);
    return failed.length > 0 && test({ ...evidence, outcomes, failed });
  },
]);

function isOnEdge(outcome: Outcome, [x, y]: Point): boolean {
  const { xmin, ymin, xmax, ymax } = windowOf(outcome);
  return x === xmin || x === xmax || y === ymin || y === ymax;
}

const lacksOnlyEdges = (drawn: Drawn) =>
  drawn.stray.length === 0 && drawn.missing.every((point) => isOnEdge(drawn, point));

export const CLIPPING_MISTAKES: MistakeTests = {
  ...Object.fromEntries(unclipped),
  "outside-window": (evidence) =>
    finished(evidence).some((drawn) => drawn.stray.some((point) => !isInside(windowOf(drawn), point))) &&
    "Pixels are drawn outside the window. Only those with xmin <= x <= xmax and ymin <= y <= ymax may be written.",
  "edge-left-out": (evidence) =>
    allOf(finished(evidence), lacksOnlyEdges) &&
    "Only pixels on the window's edge are missing. The edges belong to the window. A shallow line enters the row ymin where it crosses ymin - 1/2.",
  "restarted-line": (evidence) =>
    linesIn(evidence.outcomes).filter(isWhollyInside).every(looksRight) &&
    finished(evidence).some((drawn) =>
      drawn.stray.some(
        (point) => isInside(windowOf(drawn), point) && Math.abs(drawn.line.errorOf(point)) <= 1.5,
      ),
    ) &&
    "The clipped line is not the same line. Rounding the crossings and drawing between them changes the slope. Keep the original dx and dy, and work out the decision value at the entry.",
};
