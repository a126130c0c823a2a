import { measureText } from "../../raster/text/text.ts";
import type { Canvas } from "./canvas.ts";
import { define, idle, type Library, type Runtime, type Task } from "./runtime.ts";

const DEFAULT_FONT = 0;
const SMALL_FONT = 2;
/** There is one font. By size, the scale that brings it nearest to the width of Borland's stroked ones. */
const STROKED_SCALES = [2, 1, 1, 2, 2, 3, 3, 4, 5, 6, 8];

function optionsOf({ font }: Canvas) {
  return { scale: font.scale, pitch: 8, direction: font.up ? "up" : "across" };
}

function measure(runtime: Runtime, pointer: number) {
  return measureText(runtime.text(pointer), { ...optionsOf(runtime.canvas), direction: "across" });
}

function* write(runtime: Runtime, [x, y, pointer]: readonly number[]): Task {
  const { canvas } = runtime;
  const text = runtime.text(pointer).replaceAll(/\p{Cc}/gu, " ");
  const options = optionsOf(canvas);
  const { width, height } = measureText(text, options);
  const { across, down } = canvas.font;
  const above = canvas.origin.ySign === 1 ? 2 - down : down;
  const args = [x - Math.floor((width * across) / 2), y - Math.floor((height * above) / 2)];
  runtime.charge(10 * text.length);
  yield* canvas.draw({ shape: "text", args, text, options }, canvas.dip(canvas.color));
}

const clamp = (value: number, least: number, most: number) => Math.max(least, Math.min(value, most));

export const TEXT: Library = {
  outtextxy: define("void", "iip", write),
  outtext: define("void", "p", function* (runtime, [pointer]) {
    const { canvas } = runtime;
    yield* write(runtime, [canvas.x, canvas.y, pointer]);
    if (!canvas.font.up && canvas.font.across === 0) canvas.x += measure(runtime, pointer).width;
  }),
  settextstyle: define("void", "iii", ({ canvas }, [font, direction, size]) => {
    const stroked = font === SMALL_FONT ? Math.ceil(size / 7) : STROKED_SCALES[clamp(size, 0, 10)];
    canvas.font.scale = clamp(font === DEFAULT_FONT ? size : stroked, 1, 10);
    canvas.font.up = direction === 1;
  }),
  settextjustify: define("void", "ii", ({ canvas }, [across, down]) => {
    Object.assign(canvas.font, { across: clamp(across, 0, 2), down: clamp(down, 0, 2) });
  }),
  setusercharsize: idle("iiii"),
  textwidth: define("int", "p", (runtime, [text]) => measure(runtime, text).width),
  textheight: define("int", "p", (runtime, [text]) => measure(runtime, text).height),
};
