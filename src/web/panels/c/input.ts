// A document's input is what was typed at the console. Kept there, it is replayed, saved and shared.
import type { CompiledC } from "../../../c/compile.ts";

/** The library calls that wait for a line. In a program without one, getch never prompts. */
const WAITING_CALLS = /\b(?:c?scanf(?:_s)?|f?gets|cin)\b/;

export const linesOf = (input: string): string[] =>
  input === "" ? [] : input.replace(/\n$/, "").split("\n");

export const withLine = (input: string, line: string): string => `${[...linesOf(input), line].join("\n")}\n`;

/** Its runs echo each line of `input` as they read it, and wait for more. With none, the comment's is read. */
export function withConsole(
  compiled: CompiledC,
  { text, input }: { text: string; input: string },
): CompiledC {
  const typed = WAITING_CALLS.test(text) ? linesOf(input) : undefined;
  const given = typed?.length ? "" : compiled.input;
  return { ...compiled, start: (options) => compiled.start({ input: given, typed, ...options }) };
}
