import { normalizeTyped } from "../../../source/decode.ts";

/** Exactly `count` whole numbers, as in "(5, -2)"; a single one may be grouped, as in "1,120". Otherwise null. */
export function typedNumbers(text: string, count: number): number[] | null {
  const clean = normalizeTyped(text).trim();
  const ungrouped = count === 1 ? clean.replace(/,(?=\d{3}\b)/g, "") : clean;
  const words = ungrouped.split(/[\s,;()]+/).filter((word) => word !== "");
  const whole = words.length === count && words.every((word) => /^[+-]?\d{1,15}(\.0*)?$/.test(word));
  return whole ? words.map(Number) : null;
}
