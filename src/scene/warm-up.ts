import { Display } from "../../hardware/display.ts";
import { History } from "../../hardware/engine/history.ts";
import { compileScene } from "./compile.ts";

let isWarm = false;

/**
 * V8 settles the layout of the engine's objects only when it has seen a second display, and then throws away
 * the code that it has optimised. A tiny run, and one restored from it, get that over with, so that the first step back is quick.
 */
export function warmUpEngine(): void {
  if (isWarm) return;
  isWarm = true;
  const tiny = compileScene("repeat 3\nclear\nline 0 0 31 23\nswap\nwait 2000000 frames\nend");
  const history = new History(Number.POSITIVE_INFINITY, 0);
  new Display(tiny.config, tiny.start(), { history }).finish();
  new Display(tiny.config, tiny.start(), { from: history.nearest(3e9) }).finish();
}
