import type { Compiled } from "../../program/compiled.ts";
import { compileScene } from "../../scene/compile.ts";
import type { SourceDocument } from "./state.ts";

/** Throws InputError. */
export async function compileDocument({ text, set }: SourceDocument): Promise<Compiled> {
  return compileScene(text, { set });
}
