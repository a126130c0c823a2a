import type { LatencySummary } from "../readings.ts";
import { type Arena, lengthened } from "../storage/arena.ts";
import type { Tape } from "../storage/tape.ts";
import { SparseCounts } from "./sparse-counts.ts";

const MAX_DIRECT_BINS = 2 ** 23;
const MAX_LONG_BINS = 2 ** 17;

export const directBins = (frameClocks: number) => Math.min(3 * frameClocks, MAX_DIRECT_BINS);

/**
 * Every shown write's latency, in bounded memory. Up to three frames there is a bin for each clock. Longer
 * ones, which need a hidden page or a deep queue, are kept exactly until there are too many different values.
 */
export class LatencyHistogram {
  /** A bin's count is in two parts, so that the one that every write touches is small enough to stay in the cache. */
  readonly low: Uint8Array;
  private high = new Uint32Array(0);
  /** No latency of this or more is in a bin. */
  used = 0;
  /** The latencies that have no bin, in units of `resolution`. */
  private long = new SparseCounts();
  private resolution = 1;
  /** Writes shown so far. */
  count = 0;
  /** The least and the greatest latency that had no bin. */
  private leastLong = Number.POSITIVE_INFINITY;
  private greatestLong = 0;
  private cached: LatencySummary | null = null;

  constructor(frameClocks: number, arena: Arena) {
    this.low = arena.take(Uint8Array, directBins(frameClocks));
  }

  add(latency: number): void {
    this.count++;
    if (latency >= this.used && !this.makeRoom(latency)) return;
    const bin = latency | 0;
    if (++this.low[bin] < 256) return;
    if (bin >= this.high.length) this.lengthenHigh(Math.min(2 * bin + 1, this.low.length));
    this.high[bin]++;
  }

  /** Visits each latency that occurred, from the least. */
  forEach(visit: (latency: number, writes: number) => void): void {
    const { low, high, used } = this;
    for (let latency = 0; latency < used; latency++) {
      const writes = low[latency] + (latency < high.length ? 256 * high[latency] : 0);
      if (writes > 0) visit(latency, writes);
    }
    this.long.inOrder((units, writes) => visit(Math.max(units * this.resolution, this.leastLong), writes));
  }

  /** Percentiles are by nearest rank, so each is a latency that occurred. */
  summary(): LatencySummary | null {
    const { count, resolution } = this;
    if (count === 0 || this.cached?.count === count) return this.cached;
    const summary = {
      count,
      min: 0,
      median: 0,
      p99: 0,
      max: Math.max(this.used - 1, this.greatestLong),
      resolution,
    };
    let below = 0;
    this.forEach((latency, writes) => {
      if (below === 0) summary.min = latency;
      if (below * 2 < count) summary.median = latency;
      if (below * 100 < count * 99) summary.p99 = latency;
      below += writes;
    });
    this.cached = summary;
    return summary;
  }

  keep(tape: Tape): void {
    this.count = tape.value(this.count);
    this.used = tape.value(this.used);
    this.resolution = tape.value(this.resolution);
    this.leastLong = tape.value(this.leastLong);
    this.greatestLong = tape.value(this.greatestLong);
    tape.array(this.low.subarray(0, this.used));
    this.lengthenHigh(tape.value(this.high.length));
    tape.array(this.high);
    this.long.keep(tape);
  }

  /** Most runs never need the high parts, so they are made only as far as they are needed. */
  private lengthenHigh(bins: number): void {
    if (bins > this.high.length) this.high = lengthened(this.high, bins);
  }

  /** Returns whether a latency has a bin. One that has none is counted here. */
  private makeRoom(latency: number): boolean {
    if (latency < this.low.length) {
      this.used = (latency + 1) | 0;
      return true;
    }
    if (latency < this.leastLong) this.leastLong = latency;
    if (latency > this.greatestLong) this.greatestLong = latency;
    this.long.add(Math.floor(latency / this.resolution), 1);
    while (this.long.size > MAX_LONG_BINS) this.halveResolution();
    return false;
  }

  private halveResolution(): void {
    const fine = this.long;
    this.long = new SparseCounts();
    this.resolution *= 2;
    fine.inOrder((units, writes) => this.long.add(Math.floor(units / 2), writes));
  }
}
