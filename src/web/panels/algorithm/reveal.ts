import { useLayoutEffect } from "preact/hooks";
import { wideTab } from "../../session/index.ts";
import { presenting } from "../../ui/index.ts";

/** Scrolls a list's own box, and never the page, until its current item is in sight. */
function revealMarked(list: HTMLElement | null): void {
  const box = list?.parentElement;
  const item = list?.querySelector('[aria-current="true"]');
  if (!box || !item) return;
  const [outer, inner] = [box.getBoundingClientRect(), item.getBoundingClientRect()];
  // One item's height of room clears a sticky heading, and shows what comes next.
  const [above, below] = [
    inner.top - 1.2 * inner.height - outer.top,
    inner.bottom + inner.height - outer.bottom,
  ];
  if (above < 0) box.scrollTop += above;
  else if (below > 0) box.scrollTop += below;
}

/** Again whenever a dependency or the page's layout changes. */
export function useRevealed(list: { current: HTMLElement | null }, dependencies: unknown[]): void {
  useLayoutEffect(() => revealMarked(list.current), [...dependencies, presenting.value, wideTab.value]);
}
