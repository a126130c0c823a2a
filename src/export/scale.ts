/** An axis of a plot. */
export interface Scale {
  ticks: number[];
  /** From 0 at the axis's start to 1 at its end. */
  place(value: number): number;
}

/** From 0 to a round figure at or above the greatest value. */
export function linearScale(values: readonly number[]): Scale {
  const greatest = Math.max(0, ...values) || 1;
  const step = roundStep(greatest, values.every(Number.isInteger));
  const steps = Math.ceil(greatest / step);
  return { ticks: multiples(step, 0, steps), place: (value) => value / (steps * step) };
}

/** Between powers of ten. Values that are not positive have no place on it. */
export function logScale(values: readonly number[]): Scale {
  const powers = values.filter((value) => value > 0).map(Math.log10);
  const low = powers.length > 0 ? Math.floor(Math.min(...powers)) : 0;
  const high = Math.max(low + 1, Math.ceil(Math.max(...powers)));
  const ticks = Array.from({ length: high - low + 1 }, (_, index) => Number(`1e${low + index}`));
  return { ticks, place: (value) => (Math.log10(value) - low) / (high - low) };
}

/** From the least value to the greatest. Values that each double or triple the last are spaced evenly. */
export function spanScale(values: readonly number[]): Scale {
  const sorted = values.toSorted((a, b) => a - b);
  const [least, greatest] = [sorted[0], sorted[sorted.length - 1]];
  if (least === greatest) return { ticks: [least], place: () => 0.5 };
  const factor = sorted[1] / least;
  if (sorted.length > 2 && factor >= 2 && sorted.every((value, index) => value === least * factor ** index)) {
    return { ticks: sorted, place: (value) => Math.log(value / least) / Math.log(greatest / least) };
  }
  const span = greatest - least;
  const roomy = sorted.every((value, index) => index === 0 || value - sorted[index - 1] >= span / 12);
  const step = roundStep(span, sorted.every(Number.isInteger));
  const ticks = roomy ? sorted : multiples(step, Math.ceil(least / step), Math.floor(greatest / step));
  return { ticks, place: (value) => (value - least) / span };
}

/** 1, 2 or 5 times a power of ten, giving at most eight intervals. */
function roundStep(span: number, whole: boolean): number {
  const power = 10 ** Math.floor(Math.log10(span / 8));
  const step = power * ([1, 2, 5].find((factor) => span / (factor * power) <= 8) ?? 10);
  return whole ? Math.max(1, step) : step;
}

function multiples(step: number, first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) =>
    Number(((first + index) * step).toPrecision(12)),
  );
}
