import type { LatencyHistogram } from "../../../../hardware/counters/latency.ts";

const MOST_BINS = 40;

export interface Bins {
  /** Bin i holds the latencies from i × width up to, but without, (i + 1) × width. */
  widthClocks: number;
  writes: number[];
}

/** Bins of a round width, from 0 to the greatest latency. */
export function binLatencies(histogram: Pick<LatencyHistogram, "forEach">, greatest: number): Bins {
  const power = 10 ** Math.max(0, Math.floor(Math.log10((greatest + 1) / MOST_BINS)));
  const widthClocks = power * ([1, 2, 5].find((factor) => greatest < factor * power * MOST_BINS) ?? 10);
  const writes = new Array<number>(Math.floor(greatest / widthClocks) + 1).fill(0);
  histogram.forEach((latency, count) => {
    writes[Math.floor(latency / widthClocks)] += count;
  });
  return { widthClocks, writes };
}
