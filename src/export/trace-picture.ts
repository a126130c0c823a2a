import type { ClipWindow } from "../raster/sink.ts";
import type { Trace } from "../raster/trace.ts";
import { contains } from "../raster/window.ts";
import type { Section } from "./report.ts";

const MAX_COLUMNS = 48;
const MAX_ROWS = 41;
const SHADES = "-+*#";

/** The whole shape if it fits, and otherwise the part around the first step shown. */
function frameFor({ pixels, steps }: Trace): { frame: ClipWindow; cropped: boolean } {
  const focus = steps[0]?.plotted[0] ?? pixels[0];
  const fit = (axis: 0 | 1, most: number) => {
    const min = pixels.reduce((least, pixel) => Math.min(least, pixel[axis]), Number.POSITIVE_INFINITY);
    const max = pixels.reduce((greatest, pixel) => Math.max(greatest, pixel[axis]), min);
    const from = Math.max(min, Math.min(focus[axis] - Math.floor(most / 4), max - most + 1));
    return { from, to: Math.min(max, from + most - 1), cropped: max - min >= most };
  };
  const [across, up] = [fit(0, MAX_COLUMNS), fit(1, MAX_ROWS)];
  const cropped = across.cropped || up.cropped;
  const frame = { xmin: across.from, xmax: across.to, ymin: up.from, ymax: up.to };
  const rows = pixels.filter(([x, y]) => contains(frame, x, y)).map(([, y]) => y);
  if (rows.length > 0) {
    frame.ymin = rows.reduce((a, b) => Math.min(a, b));
    frame.ymax = rows.reduce((a, b) => Math.max(a, b));
  }
  return { frame, cropped };
}

function xLabels(xmin: number, xmax: number): string {
  const every = Math.max(String(xmin).length, String(xmax).length) > 4 ? 10 : 5;
  let labels = String(xmin);
  for (let x = xmin + 1; x <= xmax; x++) {
    const column = 2 * (x - xmin);
    if (x % every === 0 && column > labels.length) labels = labels.padEnd(column) + x;
  }
  return labels;
}

/** The pixels on squared paper, with y upward. */
export function tracePicture(trace: Trace): Section | undefined {
  const { pixels, coverage } = trace;
  if (pixels.length === 0) return undefined;
  const { frame, cropped } = frameFor(trace);
  const { xmin, xmax, ymin, ymax } = frame;
  const grid = Array.from({ length: ymax - ymin + 1 }, () => new Array<number>(xmax - xmin + 1).fill(0));
  pixels.forEach(([x, y], i) => {
    if (contains(frame, x, y)) grid[ymax - y][x - xmin] += coverage?.[i] ?? 1;
  });
  const mark = (ink: number) => {
    if (ink === 0) return ".";
    return ink >= 2 ? String(Math.min(9, Math.floor(ink))) : SHADES[Math.min(3, Math.floor(4 * ink))];
  };
  const margin = Math.max(String(ymin).length, String(ymax).length);
  const rows = grid.map((row, i) => `${String(ymax - i).padStart(margin)}  ${row.map(mark).join(" ")}`);
  const key = [
    cropped ? "Part of the grid" : "The grid",
    coverage ? `${[...SHADES].join(" ")} from faint to bright` : "",
    grid.some((row) => row.some((ink) => ink >= 2)) ? "a digit counts repeated writes" : "",
  ];
  return {
    title: key.filter(Boolean).join("; "),
    picture: [...rows, " ".repeat(margin + 2) + xLabels(xmin, xmax)].join("\n"),
  };
}
