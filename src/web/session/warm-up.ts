import { runCompiled } from "../../experiment/run.ts";
import { compileScene } from "../../scene/compile.ts";

/**
 * V8 settles the layout of the engine's objects only when it has seen a second display, and then throws away
 * the code that it has optimised. Two tiny runs get that over with, so that the first step back is quick.
 */
export function warmUpEngine(): void {
  const tiny = compileScene("repeat 20\nline 0 0 31 23\nswap\nend");
  runCompiled(tiny);
  runCompiled(tiny);
}
