import type { Point } from "../../raster/method.ts";
import { QUADRANTS, textbookQuadrant } from "./conic.ts";
import { allOf, type Evidence, looksRight, type MistakeTests } from "./mistakes.ts";
import type { Outcome } from "./outcome.ts";

/** On a smaller shape, one mistake looks like another. */
const TELLING_RADIUS = 6;

interface Image {
  name: string;
  of(point: Point): Point;
}

const signed = (sign: number, name: string) => (sign < 0 ? `-${name}` : name);
const FOUR_WAYS = QUADRANTS.map(
  ([sx, sy]): Image => ({
    name: `(${signed(sx, "x")}, ${signed(sy, "y")})`,
    of: ([x, y]) => [sx * x, sy * y],
  }),
);
const EIGHT_WAYS = [
  ...FOUR_WAYS,
  ...QUADRANTS.map(
    ([sx, sy]): Image => ({
      name: `(${signed(sx, "y")}, ${signed(sy, "x")})`,
      of: ([x, y]) => [sx * y, sy * x],
    }),
  ),
];

const large = ({ outcomes }: Evidence) =>
  outcomes.filter(({ args: [, , a, b = a], stop }) => !stop && Math.min(a, b) >= TELLING_RADIUS);
const isDrawn = ({ args: [cx, cy], drawn }: Outcome, [x, y]: Point) => drawn.has([cx + x, cy + y]);

/** The mirror images that are mostly absent from every large shape, provided that the others are mostly there. */
function absentImages(evidence: Evidence, images: readonly Image[]): string[] {
  const shareDrawn = (outcome: Outcome, image: Image) => {
    const arc = textbookQuadrant(outcome.args.slice(2)).filter(
      ([x, y]) => x > 0 && y > 0 && (images === FOUR_WAYS || x < y),
    );
    return arc.filter((point) => isDrawn(outcome, image.of(point))).length / arc.length;
  };
  const always = (test: (share: number) => boolean) =>
    images.filter((image) => allOf(large(evidence), (outcome) => test(shareDrawn(outcome, image))));
  const [absent, present] = [always((share) => share <= 0.25), always((share) => share >= 0.6)];
  return absent.length + present.length === images.length && present.length > 0
    ? absent.map(({ name }) => name)
    : [];
}

function mirrorTests(images: readonly Image[]): MistakeTests {
  return {
    "mirror-wrong"(evidence) {
      const absent = absentImages(evidence, images);
      return (
        absent.length === 1 &&
        `One mirrored point is wrong: ${absent[0]} is never drawn. Check the signs and the order in each of the ${images.length} calls.`
      );
    },
    "mirrors-missing"(evidence) {
      const absent = absentImages(evidence, images);
      return (
        absent.length > 1 &&
        `Only part of the outline is drawn. Each point (x, y) has ${images.length} mirror images, and these are missing: ${absent.join(", ")}.`
      );
    },
  };
}

/** An octant of the midpoint or Bresenham circle, with the new x or the new y in the update. */
function lateOctant(r: number, isBresenham: boolean, lateX: number, lateY: number): Point[] {
  const points: Point[] = [];
  // Halving Bresenham's 3 - 2r gives the midpoint method's sums, from a start that is 1/2 higher.
  for (let x = 0, y = r, d = (isBresenham ? 1.5 : 1) - r; x < y - 1; x++) {
    points.push([x, y]);
    d += d < 0 ? 2 * (x + lateX) + 3 : 2 * (x + lateX - (y-- - lateY)) + 5;
  }
  return points;
}

const isLate = (evidence: Evidence) =>
  [true, false].some((isBresenham) =>
    [
      [1, 1],
      [1, 0],
      [0, 1],
    ].some(([lateX, lateY]) =>
      allOf(large(evidence), (outcome) => {
        const octant = lateOctant(outcome.args[2], isBresenham, lateX, lateY);
        return EIGHT_WAYS.some((image) => octant.every((point) => isDrawn(outcome, image.of(point))));
      }),
    ),
  );

const wrongPictures = ({ failed }: Evidence) =>
  failed.filter((outcome) => !outcome.stop && !looksRight(outcome));
const lacksOnly = (evidence: Evidence, test: (offset: Point, outcome: Outcome) => boolean) =>
  allOf(wrongPictures(evidence), (outcome) => {
    const [cx, cy] = outcome.args;
    return (
      outcome.stray.length === 0 &&
      outcome.missing.every(([x, y]) => test([Math.abs(x - cx), Math.abs(y - cy)], outcome))
    );
  });

const isNearDiagonal = ([x, y]: Point) => Math.abs(x - y) <= 1;
const isOnAxis = ([x, y]: Point) => x === 0 || y === 0;

export const CIRCLE_MISTAKES: MistakeTests = {
  ...mirrorTests(EIGHT_WAYS),
  "late-decision": (evidence) =>
    large(evidence).some(({ stray }) => stray.length > 0) &&
    isLate(evidence) &&
    "The decision value is updated after the move, so the circle shrinks towards its diagonals. The update uses x and y from before the move: update first, then change them.",
  "diagonal-gap": (evidence) =>
    lacksOnly(evidence, isNearDiagonal) &&
    large(evidence).some(({ missing }) => missing.length > 0) &&
    "The octants do not meet: the loop stops a step early. Go on while x <= y.",
  "first-pixel-missing": (evidence) =>
    lacksOnly(evidence, isOnAxis) &&
    large(evidence).some(({ missing }) => missing.length > 0) &&
    "The four pixels on the axes are missing. Draw (0, r) and its images before taking the first step.",
  "single-point": ({ failed }) =>
    failed.every(({ args }) => args[2] === 0) && "Only radius 0 fails. It is one pixel, written once.",
  gaps: (evidence) =>
    lacksOnly(evidence, ([x, y]) => x > y && y > 0) &&
    absentImages(evidence, EIGHT_WAYS).length === 0 &&
    "The circle has gaps where it is steep: one pixel a column is too few there. Work out one octant, and mirror it eight ways.",
};

export const ELLIPSE_MISTAKES: MistakeTests = {
  ...mirrorTests(FOUR_WAYS),
  "short-tips": (evidence) =>
    lacksOnly(evidence, isOnAxis) &&
    "The ellipse stops short of its tips. A flat one comes down to y = 0 before x reaches a, so finish that row; check a tall one's column x = 0 too.",
  "one-region": (evidence) =>
    allOf(large(evidence), ({ missing, args: [cx, cy, a, b] }) =>
      allOf(missing, ([x, y]) => b * b * (Math.abs(x - cx) + 2) >= a * a * (Math.abs(y - cy) - 2)),
    ) &&
    !lacksOnly(evidence, isOnAxis) &&
    "The top and bottom are right, but the steep sides are not. Once the slope passes -1, work out a fresh decision value, step in y and decide about x: that is region 2.",
};
