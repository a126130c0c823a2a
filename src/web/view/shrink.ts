import type { Rect } from "../session/state.ts";

/** The commonest colour, by a majority vote over a spread of samples. */
function backgroundOf(pixels: Uint32Array): number {
  let [candidate, votes] = [0, 0];
  for (let at = 0; at < pixels.length; at += 61) {
    if (votes === 0) candidate = pixels[at];
    votes += pixels[at] === candidate ? 1 : -1;
  }
  return candidate;
}

/**
 * Copies `rect` of a picture into `out`, one sample for each block of `factor` by `factor` pixels. Anything
 * drawn in a block wins over the background, because averaging would fade a one-pixel line away.
 */
export function shrink(
  pixels: Uint32Array,
  rowLength: number,
  rect: Rect,
  factor: number,
  out: Uint32Array,
): void {
  const outWidth = Math.ceil(rect.width / factor);
  const background = factor === 1 ? 0 : backgroundOf(pixels);
  out.fill(background);
  for (let row = 0; row < rect.height; row++) {
    const from = (rect.y + row) * rowLength + rect.x;
    const to = Math.floor(row / factor) * outWidth;
    if (factor === 1) {
      out.set(pixels.subarray(from, from + rect.width), to);
      continue;
    }
    for (let column = 0; column < rect.width; column++) {
      const color = pixels[from + column];
      if (color === background) continue;
      const at = to + Math.floor(column / factor);
      if (out[at] === background || color > out[at]) out[at] = color;
    }
  }
}
