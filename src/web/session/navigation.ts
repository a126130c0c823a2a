import { signal } from "@preact/signals";
import { config, type Rect, viewRect } from "./state.ts";

export const activeTab = signal("editor");
/** The tab takes a little over half the page. */
export const wideTab = signal(false);

/** The id of the lab that an address names. The Labs tab takes it up, and clears it. */
export const requestedLab = signal<string | null>(null);

export function showTab(id: string): void {
  activeTab.value = id;
}

/** The source line last pointed at, by the editor's cursor or by drawing on the screen. */
export const activeLine = signal<number | null>(null);

/** The editor takes this up when it is on show, and clears it. */
export const cursorRequest = signal<{ line: number; column: number } | null>(null);

/** Opens the editor with the cursor at a place. Both count from 1. */
export function goToSource(line: number, column = 1): void {
  showTab("editor");
  cursorRequest.value = { line, column };
}

const SMALLEST_VIEW = 8;

/** Zooms to a rectangle of device pixels, with a little room around it. Null shows the whole screen. */
export function zoomTo(rect: Rect | null): void {
  const { mode } = config.peek();
  const grown = (size: number) => Math.max(SMALLEST_VIEW, size * 1.1 + 2);
  const [width, height] = [grown(rect?.width ?? Infinity), grown(rect?.height ?? Infinity)];
  viewRect.value =
    rect && width < mode.width && height < mode.height
      ? { x: rect.x + (rect.width - width) / 2, y: rect.y + (rect.height - height) / 2, width, height }
      : null;
}
