/** Programs share their includes and braces, so only lines that say something are counted. */
const telling = (text: string): string[] =>
  text
    .split("\n")
    .map((line) => line.replace(/\s+/g, ""))
    .filter((line) => line.length > 3 && !line.startsWith("#"));

/** Whether one edit put another program in the place of this one, as against changing it. */
export function isReplacement(before: string, after: string): boolean {
  const known = new Set(telling(before));
  const lines = telling(after);
  const fresh = lines.filter((line) => !known.has(line)).length;
  return fresh > 1 && fresh > lines.length / 3;
}
