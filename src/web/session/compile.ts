import type { Compiled } from "../../program/compiled.ts";
import { compileScene } from "../../scene/compile.ts";
import { normalizeLines } from "../../source/decode.ts";
import type { SourceDocument } from "./state.ts";

/** Throws InputError. The C interpreter is fetched when it is first needed. */
export async function compileDocument(source: SourceDocument): Promise<Compiled> {
  if (source.kind === "scene") return compileScene(normalizeLines(source.text), { set: source.set });
  return (await import("../panels/c/compile.ts")).compileForPage(source);
}
