// Recorded pins as a video source: a trace that has been read, or one frame that repeats.
import { Changes, type Timebase, type VideoSink } from "./signal.ts";
import type { SavedSource, VideoSource } from "./source.ts";

export interface Tape {
  /** With times in clocks. */
  changes: Changes;
  clocks: number;
  loops: boolean;
  timebase: Timebase;
  notes: readonly string[];
}

export class TapeSource implements VideoSource {
  readonly timebase: Timebase;
  readonly notes: readonly string[];
  readonly length: number;
  readonly clocksATurn = 1 << 15;
  readonly controls = [];
  readonly probes = [];
  clock = 0;
  /** Changes played so far, over all loops. */
  private played = 0;

  constructor(private readonly tape: Tape) {
    this.timebase = tape.timebase;
    this.notes = tape.notes;
    this.length = tape.loops ? Number.POSITIVE_INFINITY : tape.clocks;
  }

  runTo(clock: number, sink: VideoSink): void {
    const { changes, clocks, loops } = this.tape;
    const { times, values, length } = changes;
    for (; length > 0 && (loops || this.played < length); this.played++) {
      const at = this.played % length;
      const time = times[at] + clocks * Math.floor(this.played / length);
      if (time >= clock) break;
      sink.change(time, values[at]);
    }
    this.clock = Math.max(this.clock, clock);
    sink.advance(this.clock);
  }

  set(control: string): never {
    throw new RangeError(`A recording has no ${control} to work.`);
  }

  save() {
    return { bytes: 0, clock: this.clock, played: this.played };
  }

  restore(saved: SavedSource): void {
    const { clock, played } = saved as ReturnType<TapeSource["save"]>;
    Object.assign(this, { clock, played });
  }

  twin(): TapeSource {
    return new TapeSource(this.tape);
  }
}

/** 48 MB of them: hundreds of plain frames, or a dozen in which every pixel differs. */
const MOST_CHANGES = 1 << 22;
/** Edges are put this far into a clock, so that rounding does not carry them into the one before. */
const EDGE_PHASE = 0.25;

/** Keeps the start of a trace, so that it can be played again. */
export class Recorder {
  private readonly changes = new Changes();
  /** The time of the first change that there was no room for. */
  private fullAt: number | undefined;

  change(time: number, pins: number): void {
    if (this.changes.length < MOST_CHANGES) this.changes.push(time, pins);
    else this.fullAt ??= time;
  }

  get isWhole(): boolean {
    return this.fullAt === undefined;
  }

  /** `edge` is the time of any edge of the picture's own clock, and `unit` the ticks in a clock of the tape. */
  finish(
    { edge, end, unit }: Record<"edge" | "end" | "unit", number>,
    timebase: Timebase,
    notes: readonly string[],
  ): Tape {
    const { changes } = this;
    const origin =
      edge - unit * (Math.ceil((edge - (changes.times[0] ?? 0)) / unit - EDGE_PHASE) + EDGE_PHASE);
    for (let at = 0; at < changes.length; at++) changes.times[at] = (changes.times[at] - origin) / unit;
    return {
      changes,
      clocks: Math.floor(((this.fullAt ?? end) - origin) / unit) + 1,
      loops: false,
      notes,
      timebase: {
        tickSeconds: timebase.tickSeconds && timebase.tickSeconds * unit,
        clockTicks: timebase.clockTicks && timebase.clockTicks / unit,
        // Dividing has rounded every time a little.
        grainTicks: timebase.grainTicks / unit + 1e-6,
      },
    };
  }
}
