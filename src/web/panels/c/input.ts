// A document's input is what was typed at the console. Kept there, it is replayed, saved and shared.
import type { CompiledC } from "../../../c/compile.ts";

/** The library calls that wait for a line. The others, such as getch, take a key if there is one. */
const WAITING_CALLS = /\b(?:c?scanf(?:_s)?|f?gets|cin)\b/;

export const linesOf = (input: string): string[] =>
  input === "" ? [] : input.replace(/\n$/, "").split("\n");

export const withLine = (input: string, line: string): string => `${[...linesOf(input), line].join("\n")}\n`;

/** Its runs echo each line of `input` as they read it, and wait for more. With none, the comment's is read. */
export function withConsole(
  compiled: CompiledC,
  { text, input }: { text: string; input: string },
): CompiledC {
  // Handed over only when asked for, a line cannot be eaten by a getch that merely pauses.
  const typed = WAITING_CALLS.test(text) ? linesOf(input) : [];
  const given = typed.length > 0 ? "" : compiled.input;
  return { ...compiled, start: (options) => compiled.start({ input: given, typed, ...options }) };
}
