// Pieces that error messages share.
import { closest, distance } from "fastest-levenshtein";

const LONGEST_QUOTE = 40;

/** The user's text in quotes: short, and with no character that a terminal would obey. */
export function quote(text: string): string {
  const shown = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text;
  return `"${shown.replace(/\p{Cc}/gu, "?")}"`;
}

/** The known word that takes the fewest edits to reach, counting two swapped letters as one. */
export function nearestWord(word: string, known: readonly string[]): string {
  const typed = word.slice(0, LONGEST_QUOTE).toLowerCase();
  const letters = (text: string) => [...text].sort().join("");
  const shuffled = known.find((other) => distance(other, typed) <= 2 && letters(other) === letters(typed));
  const completed =
    typed.length > 2 ? known.find((other) => other.toLowerCase().startsWith(typed)) : undefined;
  return shuffled ?? completed ?? closest(typed, known);
}

/** `expected` describes the known words, where they are too many to list. */
export function unknownWord(what: string, word: string, known: readonly string[], expected?: string): string {
  const nearest = nearestWord(word, known);
  return `unknown ${what} ${quote(word)}: expected ${expected ?? known.join(", ")}. Did you mean "${nearest}"?`;
}

export function grouped(value: number): string {
  return value.toLocaleString("en-US");
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}
