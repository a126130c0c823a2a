import type { Display } from "../../../hardware/display.ts";
import { zoomTo } from "./navigation.ts";
import { scout } from "./scout.ts";
import { config, lastGood, type Rect, viewRect } from "./state.ts";

const BUDGET_MS = 1500;
let looking = new AbortController();

/** The smallest rectangle around the pixels that differ from the top left one, on any page. */
function drawnRect({ frameBuffer }: Display, width: number): Rect | null {
  let [left, top, right, bottom] = [Infinity, Infinity, -1, -1];
  for (const page of frameBuffer.pages) {
    for (let at = 0; at < page.length; at++) {
      if (page[at] === page[0]) continue;
      const [x, y] = [at % width, Math.floor(at / width)];
      left = Math.min(left, x);
      right = Math.max(right, x);
      top = Math.min(top, y);
      bottom = Math.max(bottom, y);
    }
  }
  return right < 0 ? null : { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
}

/** Looks ahead to the finished picture, and zooms to it, unless the user has zoomed in the meantime. */
export async function zoomToDrawing(): Promise<void> {
  looking.abort();
  looking = new AbortController();
  const [before, run] = [viewRect.peek(), lastGood.peek()];
  const scouted = await scout({ signal: looking.signal, budgetMs: BUDGET_MS });
  if (!scouted || viewRect.peek() !== before || lastGood.peek() !== run) return;
  zoomTo(drawnRect(scouted.display, config.peek().mode.width));
}
