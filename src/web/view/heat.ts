import type { PixelCounters } from "../../../hardware/readings.ts";
import type { TermName } from "../ui/glossary.ts";

export interface HeatMap {
  label: string;
  unit: string;
  term: TermName;
  /** Null where the pixel has no such figure yet. */
  of(pixel: PixelCounters): number | null;
  /** Only written pixels have the figure. */
  ofWrites: boolean;
}

export const HEAT_MAPS = {
  written: {
    label: "Times written",
    unit: "writes",
    term: "overdraw",
    ofWrites: true,
    of: (pixel) => pixel.timesWritten || null,
  },
  latency: {
    label: "Latency",
    unit: "clocks",
    term: "latency",
    ofWrites: true,
    of: (pixel) => pixel.latency,
  },
  wait: {
    label: "Bus wait",
    unit: "clocks",
    term: "bus wait",
    ofWrites: true,
    of: ({ issued, granted }) => (issued === null || granted === null ? null : granted - issued),
  },
  age: { label: "Age since refresh", unit: "clocks", term: "age", ofWrites: false, of: (pixel) => pixel.age },
  refreshes: {
    label: "Refreshes",
    unit: "times",
    term: "refresh",
    ofWrites: false,
    of: (pixel) => pixel.timesRefreshed || null,
  },
} satisfies Record<string, HeatMap>;

/** Viridis without its darkest end. Lightness rises all the way, so it reads under any colour blindness. */
export const RAMP = [
  [68, 57, 131],
  [49, 104, 142],
  [33, 145, 140],
  [53, 183, 121],
  [144, 215, 67],
  [253, 231, 37],
] as const;

/** The colour for a fraction from 0 to 1. */
export function rampColor(fraction: number): number[] {
  const place = fraction * (RAMP.length - 1);
  const stop = Math.min(RAMP.length - 2, Math.floor(place));
  return RAMP[stop].map((from, channel) =>
    Math.round(from + (RAMP[stop + 1][channel] - from) * (place - stop)),
  );
}
