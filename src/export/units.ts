// Figures as people read them.

function significant(value: number, digits: number): string {
  return String(Number(value.toPrecision(digits)));
}

/** The first unit in which the value is at least 1, or else the last. */
function scaled(value: number, units: [size: number, name: string][], digits: number): string {
  const [size, name] = units.find(([size]) => value >= size) ?? units[units.length - 1];
  return `${significant(value / size, digits)} ${name}`;
}

const TIMES = ["s", "ms", "us", "ns"].map((name, index): [number, string] => [1 / 1000 ** index, name]);
const RATES = ["MHz", "kHz", "Hz"].map((name, index): [number, string] => [1000 ** (2 - index), name]);
const SIZES = ["MiB", "KiB", "bytes"].map((name, index): [number, string] => [1024 ** (2 - index), name]);

export const formatSeconds = (seconds: number) => (seconds === 0 ? "0" : scaled(seconds, TIMES, 4));
export const formatHertz = (hertz: number) => scaled(hertz, RATES, 5);
export const formatBytes = (bytes: number) => scaled(bytes, SIZES, 4);
export const formatPercent = (fraction: number) => `${(100 * fraction).toFixed(1)}%`;
