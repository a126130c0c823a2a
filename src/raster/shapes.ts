import type { Parameter, ShapeSpec } from "./method.ts";

export const MAX_COORDINATE = 1_000_000;
export const MAX_RADIUS = 65_535;

const point = (x: string, y: string): Parameter[] => [
  { name: x, kind: "x" },
  { name: y, kind: "y" },
];
const points = (count: number) => Array.from({ length: count }, (_, i) => point(`x${i}`, `y${i}`)).flat();
const centred = (...radii: string[]): Parameter[] => [
  ...point("cx", "cy"),
  ...radii.map((name): Parameter => ({ name, kind: "radius" })),
];
const ANGLES: Parameter[] = [
  { name: "from", kind: "angle" },
  { name: "to", kind: "angle" },
];

export const SHAPES: readonly ShapeSpec[] = [
  {
    name: "pixel",
    meaning: "one WritePixel, with no arithmetic",
    forms: [point("x", "y")],
    defaultMethod: "direct",
    example: "pixel 5 3",
  },
  {
    name: "line",
    meaning: "a straight line, both ends included",
    forms: [points(2)],
    defaultMethod: "bresenham",
    example: "line 20 10 30 18",
  },
  {
    name: "circle",
    meaning: "a circle of radius r",
    forms: [centred("r")],
    defaultMethod: "midpoint",
    example: "circle 12 12 10",
  },
  {
    name: "ellipse",
    meaning: "an ellipse with radius a along x and b along y",
    forms: [centred("a", "b")],
    defaultMethod: "midpoint",
    example: "ellipse 16 12 8 6",
  },
  {
    name: "arc",
    meaning: "part of a circle or an ellipse, anticlockwise on the screen, in degrees from three o'clock",
    forms: [
      [...centred("r"), ...ANGLES],
      [...centred("a", "b"), ...ANGLES],
    ],
    defaultMethod: "midpoint",
    example: "arc 16 12 10 30 150",
  },
  {
    name: "parabola",
    meaning: "y^2 = 4ax from its vertex, until x or y is `reach` away",
    forms: [centred("a", "reach")],
    defaultMethod: "midpoint",
    example: "parabola 4 12 2 14",
  },
  {
    name: "hyperbola",
    meaning: "both branches of x^2/a^2 - y^2/b^2 = 1, until x or y is `reach` from the centre",
    forms: [centred("a", "b", "reach")],
    defaultMethod: "midpoint",
    example: "hyperbola 16 12 4 3 11",
  },
  {
    name: "bezier",
    meaning: "a quadratic or cubic Bezier curve, from three or four control points",
    forms: [points(3), points(4)],
    defaultMethod: "subdivision",
    example: "bezier 2 2 8 22 22 2 29 20",
  },
  {
    name: "polyline",
    meaning: "lines through the points in turn",
    forms: [points(2)],
    morePoints: true,
    defaultMethod: "bresenham",
    example: "polyline 2 2 10 18 18 6 28 20",
  },
  {
    name: "polygon",
    meaning: "a closed outline through the points",
    forms: [points(3)],
    morePoints: true,
    defaultMethod: "bresenham",
    example: "polygon 2 3 7 1 13 5 13 11 7 7 2 9",
  },
  {
    name: "rect",
    meaning: "a rectangle between two opposite corners, both included",
    forms: [points(2)],
    defaultMethod: "direct",
    example: "rect 4 4 20 14",
  },
  {
    name: "flood",
    meaning: "fills the region around a seed pixel, which it finds by ReadPixel",
    forms: [point("x", "y")],
    defaultMethod: "stack",
    example: "flood 12 12",
  },
  {
    name: "text",
    meaning: "a string in the bitmap font; (x, y) is the corner of its box with the least coordinates",
    forms: [point("x", "y")],
    text: true,
    defaultMethod: "bitmap",
    example: 'text 2 2 "Hello"',
  },
];

export function findShape(name: string): ShapeSpec | undefined {
  return SHAPES.find((shape) => shape.name === name);
}

/** What number `index` of `count` means, or undefined if the shape cannot take that many. */
export function parameterAt(shape: ShapeSpec, count: number, index: number): Parameter | undefined {
  if (shape.morePoints && count > shape.forms[0].length && count % 2 === 0) {
    const kind = index % 2 === 0 ? "x" : "y";
    return { name: `${kind}${index >> 1}`, kind };
  }
  return shape.forms.find((form) => form.length === count)?.[index];
}

/** The same for all the numbers. */
export function parametersFor(shape: ShapeSpec, count: number): readonly Parameter[] | undefined {
  if (!parameterAt(shape, count, 0)) return undefined;
  return Array.from({ length: count }, (_, index) => parameterAt(shape, count, index) as Parameter);
}

/** For example `circle cx cy r`. */
export function usageOf({ name, forms, morePoints, text }: ShapeSpec): string {
  const tail = morePoints ? " ..." : text ? ' "text"' : "";
  return forms.map((form) => `${name} ${form.map((p) => p.name).join(" ")}${tail}`).join(", or ");
}
