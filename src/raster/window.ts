import type { ClipWindow, PixelSink } from "./sink.ts";

/** Stands in for the window on no screen. It is wider than any shape can reach. */
const EVERYWHERE: ClipWindow = { xmin: -(2 ** 22), ymin: -(2 ** 22), xmax: 2 ** 22, ymax: 2 ** 22 };

export function windowOf(sink: PixelSink): ClipWindow {
  return sink.window ?? EVERYWHERE;
}

export function contains({ xmin, ymin, xmax, ymax }: ClipWindow, x: number, y: number): boolean {
  return x >= xmin && x <= xmax && y >= ymin && y <= ymax;
}

export function isEmpty({ xmin, ymin, xmax, ymax }: ClipWindow): boolean {
  return xmin > xmax || ymin > ymax;
}

export function grown({ xmin, ymin, xmax, ymax }: ClipWindow, margin: number): ClipWindow {
  return { xmin: xmin - margin, ymin: ymin - margin, xmax: xmax + margin, ymax: ymax + margin };
}
