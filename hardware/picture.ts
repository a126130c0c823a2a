import type { Display } from "./display.ts";

export interface PictureOptions {
  /**
   * - `phosphor`: the light at this clock, decay and all.
   * - `steady`: what the beam last showed in each pixel, at full strength.
   * - `memory`: a page of the frame buffer.
   */
  view: "phosphor" | "steady" | "memory";
  /** For `memory`; the front page by default. */
  page?: number | undefined;
}

const LITTLE_ENDIAN = new Uint8Array(Uint32Array.of(1).buffer)[0] === 1;

/** An opaque colour as one element of an Int32Array that lies over RGBA bytes. */
function opaque(r: number, g: number, b: number): number {
  return LITTLE_ENDIAN ? (255 << 24) | (b << 16) | (g << 8) | r : (r << 24) | (g << 16) | (b << 8) | 255;
}

function paintValues({ palette }: Display, values: Uint32Array, pixels: Int32Array): void {
  for (let index = 0; index < values.length; index++) {
    if (values[index] === 0) continue;
    const rgb = palette.rgb(values[index]);
    pixels[index] = opaque(rgb >> 16, (rgb >> 8) & 255, rgb & 255);
  }
}

function paintLight({ palette, matrix, config, clock }: Display, pixels: Int32Array): void {
  const { width, height } = config.mode;
  const { values, afterglowValues, afterglowClocks } = matrix;
  for (let y = 0, index = 0; y < height; y++) {
    for (let x = 0; x < width; x++, index++) {
      if ((values[index] | afterglowValues[index]) === 0) continue;
      const now = palette.rgb(values[index]);
      const nowLeft = now === 0 ? 0 : matrix.remaining(matrix.age(x, y, clock) ?? 0);
      const old = palette.rgb(afterglowValues[index]);
      const oldLeft = old === 0 ? 0 : matrix.remaining(clock - afterglowClocks[index]);
      pixels[index] = opaque(
        Math.max((now >> 16) * nowLeft, (old >> 16) * oldLeft) + 0.5,
        Math.max(((now >> 8) & 255) * nowLeft, ((old >> 8) & 255) * oldLeft) + 0.5,
        Math.max((now & 255) * nowLeft, (old & 255) * oldLeft) + 0.5,
      );
    }
  }
}

/** Fills `rgba`, four bytes a pixel from the top left, with a view of the display. */
export function paint(display: Display, rgba: Uint8Array | Uint8ClampedArray, options: PictureOptions): void {
  const { frameBuffer, matrix } = display;
  const pixels = new Int32Array(rgba.buffer, rgba.byteOffset, matrix.values.length).fill(opaque(0, 0, 0));
  if (options.view === "phosphor") paintLight(display, pixels);
  else if (options.view === "steady") paintValues(display, matrix.values, pixels);
  else paintValues(display, frameBuffer.pages[options.page ?? frameBuffer.front], pixels);
}
