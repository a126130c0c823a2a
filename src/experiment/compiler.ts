import type { Compiled, CompileOptions } from "../program/compiled.ts";
import { compileScene } from "../scene/compile.ts";
import { sourceKind } from "../source/kind.ts";

export type Compiler = (text: string, options?: CompileOptions) => Compiled;

/** The compiler for this source. The C interpreter is fetched only if the source is C. */
export async function compilerFor(text: string, file?: string): Promise<Compiler> {
  return sourceKind(text, file) === "c" ? (await import("./load.ts")).compileSource : compileScene;
}
