// Each method's pixels through one small window, placed where the methods disagree.
import type { Comparison } from "../../../raster/comparison.ts";
import type { Point } from "../../../raster/method.ts";
import { Paper } from "../../../raster/paper.ts";
import type { ClipWindow } from "../../../raster/sink.ts";
import { contains } from "../../../raster/window.ts";

const MOST_CELLS = 36;

export interface CloseUp {
  window: ClipWindow;
  /** The window holds all of the shape. */
  whole: boolean;
  /** For each method, in the comparison's order. */
  pixels: [x: number, y: number, coverage: number][][];
}

function spanAround(centre: number, least: number, greatest: number): [number, number] {
  const from = Math.max(least, Math.min(centre - MOST_CELLS / 2, greatest - MOST_CELLS + 1));
  return [from - 1, Math.min(greatest, from + MOST_CELLS - 1) + 1];
}

/** Null where there is nothing to see: no pixels, or a flood, which has no outline of its own. */
export function closeUpOf({ call, methods }: Comparison): CloseUp | null {
  if (call.shape === "flood") return null;
  const eachPixel = (visit: (method: number, x: number, y: number, coverage: number) => void) => {
    for (const [index, { method, ignoredOptions }] of methods.entries()) {
      const kept = Object.entries(call.options).filter(([name]) => !ignoredOptions.includes(name));
      const paper = new Paper(null, (x, y, coverage) => visit(index, x, y, coverage), Infinity);
      paper.draw({ ...call, options: { ...Object.fromEntries(kept), method } });
    }
  };

  // The method that strays least shows the finest difference.
  const [closest] = methods
    .map(({ extra, missing }) => [...extra.pixels, ...missing.pixels])
    .filter((disputed) => disputed.length > 0)
    .sort((a, b) => a.length - b.length);
  let centre: Point | undefined = closest?.[0];
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  eachPixel((_, x, y) => {
    centre ??= [x, y];
    left = Math.min(left, x);
    right = Math.max(right, x);
    top = Math.min(top, y);
    bottom = Math.max(bottom, y);
  });
  if (!centre) return null;

  const [xmin, xmax] = spanAround(centre[0], left, right);
  const [ymin, ymax] = spanAround(centre[1], top, bottom);
  const window = { xmin, xmax, ymin, ymax };
  const seen = methods.map(() => new Map<string, [number, number, number]>());
  eachPixel((method, x, y, coverage) => {
    if (contains(window, x, y)) seen[method].set(`${x},${y}`, [x, y, coverage]);
  });
  const whole = contains(window, left, top) && contains(window, right, bottom);
  return { window, whole, pixels: seen.map((pixels) => [...pixels.values()]) };
}
