import type { Compiled } from "../../program/compiled.ts";
import { compileScene } from "../../scene/compile.ts";
import { normalizeLines } from "../../source/decode.ts";
import type { SourceDocument } from "./state.ts";

/** Throws InputError. The C interpreter is fetched when it is first needed. */
export async function compileDocument({ name, kind, text, set, input }: SourceDocument): Promise<Compiled> {
  if (kind === "scene") return compileScene(normalizeLines(text), { set });
  const { compileC } = await import("../../c/compile.ts");
  // With no input of its own, a program reads its `input:` comment.
  return compileC(text, { file: name, set, input: input || undefined });
}
