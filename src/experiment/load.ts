import { compileC } from "../c/compile.ts";
import type { Compiled, CompileOptions } from "../program/compiled.ts";
import { compileScene } from "../scene/compile.ts";
import { sourceKind } from "../source/kind.ts";

/** Compiles a scene or a C program. This pulls in the C interpreter, so a page should import it lazily. */
export function compileSource(text: string, options: CompileOptions = {}): Compiled {
  return sourceKind(text, options.file) === "c" ? compileC(text, options) : compileScene(text, options);
}
