// The calls that set how later shapes are drawn, and those that give it back.
import { Command } from "../../../../hardware/program/command.ts";
import { toDevice } from "../../../program/origin.ts";
import { define, type Library, type Runtime } from "../runtime.ts";
import type { Canvas, Style } from "./canvas.ts";
import { SOLID_LINE_BITS } from "./patterns.ts";

const USERBIT_LINE = 4;
const USER_FILL = 12;
const MAX_LINE_WIDTH = 32;

const setter = (
  parameters: string,
  change: (style: Style, args: readonly number[], canvas: Canvas) => unknown,
) => define("void", parameters, ({ canvas }, args) => void change(canvas.style, args, canvas));
const getter = (read: (canvas: Canvas) => number) => define("int", "", ({ canvas }) => read(canvas));
const filler = (members: (canvas: Canvas) => readonly number[]) =>
  define("void", "p", (runtime, [pointer]) => runtime.put(pointer, ...members(runtime.canvas)));

/** The viewport's corners on the screen. */
function cornersOf({ canvas, given }: Runtime): number[] {
  const [left, top, right, bottom] = canvas.style.viewport;
  return [...toDevice(given.axes, left, top), ...toDevice(given.axes, right, bottom)];
}

function setViewport(runtime: Runtime, viewport: readonly number[]): void {
  const { canvas, commands, given } = runtime;
  const [left, top, right, bottom, clips] = viewport;
  if (given.bgi === "turbo" && (left > right || top > bottom)) {
    canvas.reject("a viewport is given by its left, top, right and bottom, in that order");
    return;
  }
  Object.assign(canvas.style, { viewport: [...viewport], x: 0, y: 0 });
  const [x0, y0, x1, y1] = cornersOf(runtime);
  canvas.pen.axes = { ...given.axes, x0, y0 };
  if (clips) commands.clip(x0, y0, x1, y1);
  else commands.unclip();
}

export const STYLE: Library = {
  moveto: setter("ii", (style, [x, y]) => Object.assign(style, { x, y })),
  moverel: setter("ii", (style, [dx, dy]) =>
    Object.assign(style, { x: (style.x + dx) | 0, y: (style.y + dy) | 0 }),
  ),
  getx: getter(({ style }) => style.x),
  gety: getter(({ style }) => style.y),

  setcolor: setter("i", (style, [color]) => Object.assign(style, { color })),
  getcolor: getter(({ style }) => style.color),
  getbkcolor: getter(({ style }) => style.background),
  getmaxcolor: getter(({ maxColor = 15 }) => maxColor),

  setwritemode: setter("i", ({ line }, [mode]) =>
    Object.assign(line, { op: mode & 1 ? Command.Xor : Command.Replace }),
  ),
  setlinestyle: setter("iii", ({ line }, [style, own, width], canvas) =>
    style < 0 || style > USERBIT_LINE
      ? canvas.reject(`there is no line style ${style}`)
      : Object.assign(line, {
          style,
          own: own & SOLID_LINE_BITS,
          width: Math.max(1, Math.min(width, MAX_LINE_WIDTH)),
        }),
  ),
  getlinesettings: filler(({ style: { line } }) => [line.style, line.own, line.width]),
  setfillstyle: setter("ii", ({ fill }, [style, color], canvas) =>
    style < 0 || style > USER_FILL
      ? canvas.reject(`there is no fill style ${style}`)
      : Object.assign(fill, { style, color }),
  ),
  setfillpattern: define("void", "pi", (runtime, [pattern, color]) => {
    runtime.canvas.style.fill = { style: USER_FILL, color, own: runtime.numbers(pattern, 8) };
  }),
  getfillsettings: filler(({ style: { fill } }) => [fill.style, fill.color]),
  getfillpattern: filler(({ style }) => style.fill.own.map((row) => (row << 24) >> 24)),
  gettextsettings: filler(({ style: { font } }) => [
    font.face,
    font.direction,
    font.size,
    font.across,
    font.down,
  ]),
  getarccoords: filler(({ lastArc }) => lastArc),

  setaspectratio: setter("ii", (_, aspect, canvas) =>
    aspect.every((part) => part > 0)
      ? Object.assign(canvas, { aspect })
      : canvas.reject("an aspect ratio must be above 0"),
  ),
  getaspectratio: define("void", "pp", (runtime, pointers) => {
    for (const [i, pointer] of pointers.entries()) runtime.put(pointer, runtime.canvas.aspect[i]);
  }),

  setviewport: define("void", "iiiii", setViewport),
  getviewsettings: filler(({ style }) => style.viewport),
  clearviewport: define("void", "", (runtime) => {
    const { canvas, commands } = runtime;
    const [corners, value] = [cornersOf(runtime), canvas.valueFor(canvas.paper)];
    const [left, top, right, bottom] = corners;
    const { width, height } = commands.config.memory;
    if (left <= 0 && top <= 0 && right >= width - 1 && bottom >= height - 1) canvas.clearScreen(value);
    else canvas.clear(value, corners);
    Object.assign(canvas.style, { x: 0, y: 0 });
  }),
  cleardevice: setter("", (style, _, canvas) => {
    canvas.clearScreen(canvas.valueFor(canvas.paper));
    Object.assign(style, { x: 0, y: 0 });
  }),
};
