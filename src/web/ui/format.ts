const grouped = new Intl.NumberFormat("en-US", { maximumFractionDigits: 3 });

/** 1234567 as "1,234,567"; a missing value as a dash. */
export const formatNumber = (value: number | null | undefined): string =>
  value === null || value === undefined ? "–" : grouped.format(value);

const rounded = (value: number, figures: number): string =>
  grouped.format(Number(value.toPrecision(figures)));

/** Picks the unit after rounding, so that 999.9 µs reads "1 ms". Units go from large to small. */
function scaled(value: number, units: readonly (readonly [number, string])[], figures = 3): string {
  const size = Math.abs(Number(value.toPrecision(figures)));
  const [factor, name] = units.find(([least]) => size >= least) ?? units[units.length - 1];
  return `${rounded(value / factor, figures)}${name}`;
}

export const formatSeconds = (seconds: number): string =>
  seconds === 0
    ? "0 s"
    : scaled(seconds, [
        [1, " s"],
        [1e-3, " ms"],
        [1e-6, " µs"],
        [1e-9, " ns"],
      ]);

/** A number of clocks as time. */
export const formatTime = (clocks: number, pixelClockHz: number): string =>
  formatSeconds(clocks / pixelClockHz);

export const formatHertz = (hertz: number): string =>
  scaled(
    hertz,
    [
      [1e6, " MHz"],
      [1e3, " kHz"],
      [1, " Hz"],
    ],
    5,
  );

/** 25175000 as "25.2M". */
export const formatCompact = (value: number): string =>
  scaled(value, [
    [1e9, "G"],
    [1e6, "M"],
    [1e3, "k"],
    [1, ""],
  ]);

export const formatPercent = (fraction: number): string => `${rounded(100 * fraction, 3)}%`;

export const formatHex = (value: number, digits = 1): string =>
  `0x${value.toString(16).toUpperCase().padStart(digits, "0")}`;

export const plural = (count: number, noun: string): string =>
  `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;

/** A state's name in words: "frontPorch" as "front porch". */
export const stateName = (state: string): string =>
  state.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
