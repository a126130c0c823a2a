/** Halves go up, negative ones too: -2.5 becomes -2. */
export function round(value: number): number {
  return Math.floor(value + 0.5);
}

/** The first whole number from `low` to `high` that passes a test which stays true once true, or high + 1. */
export function firstWhere(low: number, high: number, test: (n: number) => boolean): number {
  let from = low;
  let to = high + 1;
  while (from < to) {
    const middle = Math.floor((from + to) / 2);
    if (test(middle)) to = middle;
    else from = middle + 1;
  }
  return from;
}

const COMPASS = ["SW", "S", "SE", "W", "", "E", "NW", "N", "NE"];

/** The direction of a move, with y upward. */
export function compass(dx: number, dy: number): string {
  return COMPASS[3 * Math.sign(dy) + Math.sign(dx) + 4];
}

/**
 * What `times` additions of `step` give in floating point, rounding errors included, without doing
 * them all. Between two powers of two every addition is rounded alike, so such a run is one product.
 */
export function addRepeatedly(start: number, step: number, times: number): number {
  if (Number.isInteger(start) && Number.isInteger(step)) return start + times * step;
  let value = start;
  for (let left = times; left > 0; ) {
    const before = value;
    value += step;
    left--;
    const sign = Math.sign(value);
    const low = 2 ** Math.floor(Math.log2(sign * value));
    if (Math.min(sign * before, sign * value) <= low || Math.max(sign * before, sign * value) >= 2 * low)
      continue;
    const rounded = value + step - value;
    const room = sign * step > 0 ? 2 * low - sign * value : sign * value - low;
    const run = Math.max(0, Math.min(left, Math.floor(room / Math.abs(rounded)) - 1));
    value += run * rounded;
    left -= run;
  }
  return value;
}
