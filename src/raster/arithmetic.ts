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
