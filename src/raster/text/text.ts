import { fillSpan } from "../area/span.ts";
import type { Method, ShapeCall } from "../method.ts";
import { type ClipWindow, Op, type PixelSink } from "../sink.ts";
import { windowOf } from "../window.ts";
import { GLYPH_HEIGHT, GLYPH_WIDTH, glyphRow } from "./font.ts";

const DEFAULT_PITCH = GLYPH_WIDTH + 1;

function styleOf({ scale = 1, pitch = DEFAULT_PITCH, direction }: ShapeCall["options"]) {
  return { scale: Number(scale), pitch: Number(pitch), up: direction === "up" };
}

/** The box that a string takes on the screen, in pixels, with the space after its last character. */
export function measureText(
  text: string,
  options: ShapeCall["options"] = {},
): { width: number; height: number } {
  const { scale, pitch, up } = styleOf(options);
  const length = [...text].length * pitch * scale;
  const thickness = GLYPH_HEIGHT * scale;
  return up ? { width: thickness, height: length } : { width: length, height: thickness };
}

function fillSquare(sink: PixelSink, window: ClipWindow, x: number, y: number, size: number): void {
  const firstRow = Math.max(y, window.ymin);
  const lastRow = Math.min(y + size - 1, window.ymax);
  sink.skip(size * (size - Math.max(0, lastRow - firstRow + 1)));
  for (let row = firstRow; row <= lastRow; row++) fillSpan(sink, window, row, x, x + size - 1);
}

export const bitmapText: Method = {
  shape: "text",
  name: "bitmap",
  rule: "copy each character's glyph from a 5 by 8 bitmap font",
  options: [
    {
      name: "scale",
      meaning: "pixels to one dot of the font",
      kind: "integer",
      min: 1,
      max: 256,
      default: 1,
    },
    {
      name: "pitch",
      meaning: "dots from one character to the next",
      kind: "integer",
      min: GLYPH_WIDTH,
      max: 64,
      default: DEFAULT_PITCH,
    },
    {
      name: "direction",
      meaning: "up turns the text a quarter turn anticlockwise",
      kind: "choice",
      choices: ["across", "up"],
      default: "across",
    },
  ],
  listing: `
for each character
  for each dot of its glyph that is set
    WritePixel(x + column, y + row)  @glyph
  x += pitch`,

  *draw({ args: [x, y], text = "", options }, sink, recorder) {
    const { scale, pitch, up } = styleOf(options);
    const { height } = measureText(text, options);
    const window = windowOf(sink);
    /** The least corner of a dot, given in dots along the text and down from the top of its letters. */
    const dotAt = (along: number, down: number) => {
      const fromTop = up ? height - (along + 1) * scale : down * scale;
      return [x + (up ? down : along) * scale, y + (window.yDown ? fromTop : height - scale - fromTop)];
    };
    const size = GLYPH_HEIGHT * scale;
    let along = -pitch;
    for (const character of text) {
      along += pitch;
      const [left, top] = dotAt(along, 0);
      if (left + size < window.xmin || left > window.xmax) continue;
      if (top + size < window.ymin || top - size > window.ymax) continue;
      recorder?.step({ choice: "", line: "glyph", x: left, y: top, variables: { character } });
      for (let row = 0; row < GLYPH_HEIGHT; row++) {
        const dots = glyphRow(character, row);
        for (let column = 0; column < GLYPH_WIDTH; column++) {
          sink.count(Op.Shift, 1);
          sink.count(Op.Compare, 1);
          if (dots[column] !== "#") continue;
          const [dotX, dotY] = dotAt(along + column, row);
          fillSquare(sink, window, dotX, dotY, scale);
        }
        if (scale > 1) yield;
      }
      yield;
    }
  },
};
