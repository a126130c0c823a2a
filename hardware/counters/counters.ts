import type { Config } from "../settings/config.ts";
import type { LinePlan } from "../settings/line-plan.ts";
import type { Arena } from "../storage/arena.ts";
import type { Tape } from "../storage/tape.ts";
import { LatencyHistogram } from "./latency.ts";
import { PartialFrames } from "./partial-frames.ts";
import { PixelLedger } from "./pixel-ledger.ts";
import { RegisterWrites } from "./register-writes.ts";
import { type LogOptions, WriteLog } from "./write-log.ts";

/** The instruments that follow each write from the bus to the screen. They decide nothing. */
export class Counters {
  writes = 0;
  reads = 0;
  /** Waits and swaps that are over, those of no length included. */
  pausesEnded = 0;
  /** When the last write was stored. */
  lastStored = 0;
  /** One for each page. */
  readonly ledgers: PixelLedger[];
  readonly latency: LatencyHistogram;
  readonly partialFrames: PartialFrames;
  readonly registerWrites: RegisterWrites;
  readonly log: WriteLog | null;

  constructor(config: Config, plan: LinePlan, options: LogOptions, arena: Arena) {
    const lengths = plan.accesses.map(({ clocks }) => clocks);
    this.ledgers = Array.from(
      { length: config.buffers },
      () => new PixelLedger(config.memory, lengths, arena),
    );
    this.latency = new LatencyHistogram(config.mode.frameClocks, arena);
    this.partialFrames = new PartialFrames(config, plan);
    this.registerWrites = new RegisterWrites(config.mode.frameClocks);
    this.log = options.onWrite ? new WriteLog(config, plan.fetchStride, options) : null;
  }

  get overdraw(): number {
    return this.ledgers.reduce((writes, { pixelsWritten }) => writes - pixelsWritten, this.writes);
  }

  /** All but the log: a restored run logs the writes that are stored from then on. */
  keep(tape: Tape): void {
    tape.fields(this as Counters, "writes", "reads", "pausesEnded", "lastStored");
    for (const part of [...this.ledgers, this.latency, this.partialFrames, this.registerWrites])
      part.keep(tape);
  }
}
