import { RECORD } from "../counters/pixel-ledger.ts";
import type { Rig } from "../parts/rig.ts";
import { bitsWithin, countBits } from "./ledger-runs.ts";

const { ISSUED, SHOWN, DOUBLE_SHIFT } = RECORD;

/** Whether `sweepPlainly` can be used, so long as the picture is not scrolled and the colour table is untouched. */
export const isPlain = ({ config: { depth, stretch }, counters }: Rig) =>
  depth <= 8 && stretch.x === 1 && stretch.y === 1 && counters.log === null;

/**
 * Shows the new writes to the pixels from `from` up to `to`, the first of which the beam reaches at `clock`. It
 * returns how many there were.
 *
 * This is PixelLedger.show, LatencyHistogram.add and PixelMatrix.strike in one loop, for the usual screen, where
 * a pixel of memory is the cell of the same index. V8 will not inline all three, and the calls cost as much as
 * the work.
 */
export function sweepPlainly(
  { config, frameBuffer, counters, matrix }: Rig,
  from: number,
  to: number,
  clock: number,
): number {
  const { latency } = counters;
  const { low, high } = latency;
  const { doubles, unfetchedBits } = counters.ledgers[frameBuffer.front];
  const { values, afterglowValues, afterglowClocks, glows, holds } = matrix;
  const page = frameBuffer.pages[frameBuffer.front];
  const { frameClocks } = config.mode;
  const origin = clock - from;
  let { used } = latency;
  let found = 0;
  let unbinned = 0;
  // Neighbours often have the same two inks, so the difference between their glows is kept.
  let pair = 0;
  let outlasts = 0;
  for (let base = from & ~31; base < to; base += 32) {
    let bits = unfetchedBits[base >> 5] & bitsWithin(base, from, to);
    if (bits === 0) continue;
    unfetchedBits[base >> 5] ^= bits;
    found += countBits(bits);
    do {
      const index = base | (31 ^ Math.clz32(bits & ((0 - bits) | 0)));
      bits &= (bits - 1) | 0;
      const shown = origin + index;
      const waited = shown - doubles[(index << DOUBLE_SHIFT) | ISSUED];
      doubles[(index << DOUBLE_SHIFT) | SHOWN] = shown;
      if (waited < used) {
        const bin = waited | 0;
        if (++low[bin] === 256) high[bin]++;
      } else {
        latency.add(waited);
        used = latency.used;
        unbinned++;
      }

      const ink = page[index] | 0;
      const old = values[index] | 0;
      if (ink === old) continue;
      values[index] = ink;
      if (old === 0 || holds) continue;
      const earlier = afterglowValues[index] | 0;
      if (pair !== ((earlier << 8) | old)) {
        pair = (earlier << 8) | old;
        outlasts = earlier === 0 ? Number.NEGATIVE_INFINITY : glows[earlier] - glows[old];
      }
      const struck = shown - frameClocks;
      // An earlier light was struck at least a frame before this one, so it often needs no looking at.
      if (outlasts > frameClocks && afterglowClocks[index] + outlasts > struck) continue;
      afterglowValues[index] = old;
      afterglowClocks[index] = struck;
    } while (bits !== 0);
  }
  latency.count += found - unbinned;
  return found;
}
