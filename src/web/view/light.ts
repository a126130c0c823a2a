import type { Display } from "../../../hardware/display.ts";

/** A monitor's light is about its signal to this power, so a tenth of the light is a third of the signal. */
const GAMMA = 2.2;
const LEVELS = 4096;
const SIGNAL_FOR_LIGHT = Float32Array.from(
  { length: LEVELS + 1 },
  (_, level) => (level / LEVELS) ** (1 / GAMMA),
);

/** Makes the monitor give the light that the phosphor gives at this clock. */
export function paintPhosphor(display: Display, indices: Int32Array, rgba: Uint8ClampedArray): void {
  const { palette, matrix, clock } = display;
  const { width } = display.config.mode;
  const signalAfter = (clocks: number) =>
    SIGNAL_FOR_LIGHT[Math.floor(LEVELS * matrix.remaining(Math.max(0, clocks)))];
  for (let at = 0; at < indices.length; at++) {
    const index = indices[at];
    const now = palette.rgb(matrix.values[index]);
    const old = palette.rgb(matrix.afterglowValues[index]);
    const nowLeft = now && signalAfter(matrix.age(index % width, Math.floor(index / width), clock) ?? 0);
    const oldLeft = old && signalAfter(clock - matrix.afterglowClocks[index]);
    rgba[4 * at] = Math.max((now >> 16) * nowLeft, (old >> 16) * oldLeft);
    rgba[4 * at + 1] = Math.max(((now >> 8) & 255) * nowLeft, ((old >> 8) & 255) * oldLeft);
    rgba[4 * at + 2] = Math.max((now & 255) * nowLeft, (old & 255) * oldLeft);
    rgba[4 * at + 3] = 255;
  }
}
