import { Command } from "../../../../hardware/program/command.ts";
import { Fault } from "../../machine/fault.ts";
import { define, type Library, missing, type Runtime, type Task } from "../runtime.ts";
import type { Canvas } from "./canvas.ts";
import { drawCurve, drawSlice } from "./curves.ts";

const MAX_CORNERS = 10_000;
const NOT_PUT = 4;

const onCanvas = (parameters: string, act: (canvas: Canvas, args: readonly number[]) => unknown) =>
  define("void", parameters, ({ canvas }, args) => act(canvas, args));

const plot = (parameters: string) =>
  define("void", parameters, ({ canvas }, args) =>
    canvas.dip(args[2] ?? canvas.style.color).plot(args[0], args[1]),
  );

function* read({ canvas }: Runtime, args: readonly number[]): Task<number> {
  return canvas.colorFor(yield canvas.pen.read(args[0], args[1]));
}

function lineTo(canvas: Canvas, x: number, y: number): Task {
  const { style } = canvas;
  const ends = [style.x, style.y, x | 0, y | 0];
  [, , style.x, style.y] = ends;
  return canvas.stroke("line", ends);
}

/** A circle's two radii. They differ only after setaspectratio. */
const radii = ({ aspect: [across, down] }: Canvas, radius: number) => [
  radius,
  Math.round((radius * across) / down),
];

function cornersOf(runtime: Runtime, [count, pointer]: readonly number[]): number[] {
  if (count > MAX_CORNERS) throw new Fault(`a polygon has at most ${MAX_CORNERS} corners`);
  return count > 0 ? runtime.numbers(pointer, 2 * count) : [];
}

/** Windows leaves out a rectangle's right and bottom edges. */
function* bar(canvas: Canvas, corners: readonly number[]): Task {
  if (!canvas.isWindows) return yield* canvas.fill("rect", corners);
  const [x0, y0, x1, y1] = corners;
  if (x0 !== x1 && y0 !== y1)
    yield* canvas.fill("rect", [
      Math.min(x0, x1),
      Math.min(y0, y1),
      Math.max(x0, x1) - 1,
      Math.max(y0, y1) - 1,
    ]);
}

function* bar3d(canvas: Canvas, [left, y0, right, y1, depth, hasTop]: readonly number[]): Task {
  const [top, bottom] = [Math.min(y0, y1), Math.max(y0, y1)];
  const rise = Math.trunc(depth * (canvas.isWindows ? Math.tan(Math.PI / 6) : 3 / 4));
  const { edgeOp } = canvas;
  yield* canvas.fill("rect", [left, top, right, bottom]);
  yield* canvas.stroke("rect", [left, top, right, bottom], edgeOp);
  if (depth === 0) return;
  const back = [right + depth, top - rise];
  yield* canvas.stroke("polyline", [right, bottom, right + depth, bottom - rise, ...back], edgeOp);
  if (hasTop)
    yield* canvas.stroke("polyline", [right, top, ...back, left + depth, top - rise, left, top], edgeOp);
}

const sizeOf = ([left, top, right, bottom]: readonly number[]) => [
  Math.abs(right - left) + 1,
  Math.abs(bottom - top) + 1,
];

/** An image is its width, its height, and then a cell for each pixel. */
function* getImage(runtime: Runtime, args: readonly number[]): Task {
  const { memory, canvas } = runtime;
  const [width, height] = sizeOf(args);
  const [left, top] = [Math.min(args[0], args[2]), Math.min(args[1], args[3])];
  const first = memory.follow(args[4], 2 + width * height) + 2;
  runtime.put(args[4], width, height);
  for (let i = 0; i < width * height; i++) {
    memory.set(
      first + i,
      canvas.colorFor(yield canvas.pen.read(left + (i % width), top + Math.floor(i / width))),
    );
  }
}

function* putImage(runtime: Runtime, [left, top, image, mode]: readonly number[]): Task {
  const { memory, canvas } = runtime;
  const [width, height] = runtime.numbers(image, 2).map((length) => Math.max(0, length));
  const first = memory.follow(image, 2 + width * height) + 2;
  const op = [Command.Replace, Command.Xor, Command.Or, Command.And][mode] ?? Command.Replace;
  for (let i = 0; i < width * height; i++) {
    const color = memory.value(first + i) ^ (mode === NOT_PUT ? 15 : 0);
    canvas.dip(color, op).plot(left + (i % width), top + Math.floor(i / width));
    if (i % 256 === 0) yield;
  }
}

/** The library calls that draw more than one pixel. A lab that wants the student's own algorithm forbids these. */
export const SHAPE_CALLS: Library = {
  line: onCanvas("iiii", (canvas, ends) => canvas.stroke("line", ends)),
  lineto: onCanvas("ii", (canvas, [x, y]) => lineTo(canvas, x, y)),
  linerel: onCanvas("ii", (canvas, [dx, dy]) => lineTo(canvas, canvas.style.x + dx, canvas.style.y + dy)),
  rectangle: onCanvas("iiii", (canvas, corners) => canvas.stroke("rect", corners)),
  bar: onCanvas("iiii", bar),
  bar3d: onCanvas("iiiiii", bar3d),
  circle: onCanvas("iii", (canvas, [x, y, r]) => drawCurve(canvas, [x, y, ...radii(canvas, r)])),
  arc: onCanvas("iiiii", (canvas, [x, y, from, to, r]) =>
    drawCurve(canvas, [x, y, ...radii(canvas, r), from, to]),
  ),
  ellipse: onCanvas("iiiiii", (canvas, [x, y, from, to, a, b]) => drawCurve(canvas, [x, y, a, b, from, to])),
  fillellipse: onCanvas("iiii", drawSlice),
  pieslice: onCanvas("iiiii", (canvas, [x, y, from, to, r]) =>
    drawSlice(canvas, [x, y, ...radii(canvas, r), from, to]),
  ),
  sector: onCanvas("iiiiii", (canvas, [x, y, from, to, a, b]) => drawSlice(canvas, [x, y, a, b, from, to])),
  drawpoly: define("void", "ip", function* (runtime, args) {
    const corners = cornersOf(runtime, args);
    if (corners.length >= 4) yield* runtime.canvas.stroke("polyline", corners);
  }),
  fillpoly: define("void", "ip", function* (runtime, args) {
    const corners = cornersOf(runtime, args);
    if (corners.length >= 6) yield* runtime.canvas.fill("polygon", corners);
    if (corners.length >= 4)
      yield* runtime.canvas.stroke(corners.length > 4 ? "polygon" : "line", corners, runtime.canvas.edgeOp);
  }),
  floodfill: onCanvas("iii", (canvas, [x, y, border]) => {
    const boundary = (canvas.valueFor(border) & canvas.palette.maxValue) >>> 0;
    return canvas.fill("flood", [x, y], { method: "span", boundary });
  }),
};

export const DRAWING: Library = {
  ...SHAPE_CALLS,
  putpixel: plot("iii"),
  WritePixel: plot("ii|i"),
  writePixel: plot("ii|i"),
  setPixel: plot("ii|i"),
  setpixel: plot("ii|i"),
  getpixel: define("int", "ii", read),
  getPixel: define("int", "ii", read),
  ReadPixel: define("int", "ii", read),
  imagesize: define("long", "iiii", (_, corners) => sizeOf(corners).reduce((w, h) => (w * h + 4) | 0)),
  getimage: define("void", "iiiip", getImage),
  putimage: define("void", "iipi", putImage),
  readimagefile: missing("|piiii", "picture files cannot be read here, so this one is left out"),
  writeimagefile: missing("|piiiiip", "a program cannot save a picture file: use --png"),
  printimage: missing("*", "a program cannot print its picture: use --png"),
};
