import type { Compiled } from "../../program/compiled.ts";
import { compileScene } from "../../scene/compile.ts";
import { normalizeLines } from "../../source/decode.ts";
import type { SourceDocument } from "./state.ts";

type Compiler = (source: SourceDocument) => Promise<Compiled>;

let compileC: Compiler;

/** C runs with a console and a debugger, which the session knows nothing of. */
export function provideC(compiler: Compiler): void {
  compileC = compiler;
}

/** Throws InputError. */
export const compileDocument: Compiler = async (source) =>
  source.kind === "scene" ? compileScene(normalizeLines(source.text), { set: source.set }) : compileC(source);
