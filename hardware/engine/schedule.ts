import { capacity } from "../parts/queue.ts";
import type { Rig } from "../parts/rig.ts";
import { busOp, Command, type CommandBuffer, Field, placeOf, placeX, placeY } from "../program/commands.ts";
import type { CurrentCommand } from "../readings.ts";
import type { Tape } from "../storage/tape.ts";

/** What the accesses of one record share. They lie in the slots from `first` up to `end`, which never wrap round. */
export interface Run {
  readonly first: number;
  readonly end: number;
  readonly kind: Command;
  readonly value: number;
  readonly alpha: number;
  readonly line: number;
  readonly ordinal: number;
  /** When the processor began its arithmetic. */
  readonly began: number;
  /** For a span or a single command, its first pixel. A path has -1, and lists its pixels in `places`. */
  readonly place: number;
  /** It is the first after a pause. */
  readonly newPicture: boolean;
}

/** Slots beyond the queue's own. Few enough to stay in the fastest caches. */
const LOOK_AHEAD = 1000;
/** Finished accesses that keep their slots, because the clocks of later ones are worked out from theirs. */
const KEPT = 2;
/** Below this many elements a loop is quicker than a call to `set` or `fill`. */
const WORTH_A_CALL = 12;
const BYTES_A_RUN = 128;

/** The bus commands whose clocks are worked out ahead of time, in a ring with a slot for each. */
export class Schedule {
  /** Accesses ever scheduled, and ever finished. An access's slot is its number, masked. */
  length = 0;
  done = 0;
  /** A pause has passed since the last run was added. */
  newPicture = false;
  readonly mask: number;
  // By slot. An access's other clocks follow from these.
  readonly issued: Float64Array;
  readonly stored: Float64Array;
  /** Pixel clocks of arithmetic. */
  readonly computes: Float64Array;
  readonly places: Int32Array;
  /** 1 for an access that has to open its DRAM row. */
  readonly rowMisses: Int32Array;

  private readonly runOf: Int32Array;
  private readonly runs: Run[] = [];
  private nextRun = 0;

  constructor({ config }: Rig) {
    const slots = 2 ** Math.ceil(Math.log2(2 * capacity(config) + LOOK_AHEAD));
    this.mask = (slots - 1) | 0;
    this.issued = new Float64Array(slots);
    this.stored = new Float64Array(slots);
    this.computes = new Float64Array(slots);
    this.places = new Int32Array(slots);
    this.rowMisses = new Int32Array(slots);
    this.runOf = new Int32Array(slots);
  }

  /** Free slots. */
  get room(): number {
    return this.mask + 1 - KEPT - (this.length - this.done);
  }

  /**
   * Takes `count` commands of a record, from `offset` on, as a run with no clocks yet. Their arithmetic is
   * multiplied by `scale`.
   */
  add(
    commands: CommandBuffer,
    record: number,
    offset: number,
    count: number,
    kind: Command,
    scale: number,
    began: number,
  ): Run {
    const { places, computes, runOf, nextRun } = this;
    const { fields, pathPlaces, pathClocks } = commands;
    const from = record * Field.Count;
    const path = fields[from + Field.Path];
    const first = this.length & this.mask;
    const end = first + count;
    const run = {
      first,
      end,
      kind,
      value: kind === Command.Read ? 0 : fields[from + Field.Value],
      alpha: fields[from + Field.Alpha],
      line: fields[from + Field.Line],
      ordinal: fields[from + Field.Ordinal] + offset,
      began,
      place: path < 0 ? placeOf(fields[from + Field.X] + offset, fields[from + Field.Y]) : -1,
      newPicture: this.newPicture,
    };
    const at = path + offset;
    if (count >= WORTH_A_CALL && scale === 1) {
      if (path < 0) computes.fill(commands.clocks[record], first, end);
      else {
        places.set(pathPlaces.subarray(at, at + count), first);
        computes.set(pathClocks.subarray(at, at + count), first);
      }
      runOf.fill(nextRun, first, end);
    } else {
      for (let step = 0; step < count; step++) {
        if (path >= 0) places[first + step] = pathPlaces[at + step];
        computes[first + step] = scale * (path < 0 ? commands.clocks[record] : pathClocks[at + step]);
        runOf[first + step] = nextRun;
      }
    }
    this.runs[nextRun] = run;
    this.nextRun = (nextRun + 1) & this.mask;
    this.length += count;
    this.newPicture = false;
    return run;
  }

  // These take an access's number, or its slot.

  run(access: number): Run {
    return this.runs[this.runOf[access & this.mask]];
  }

  issuedAt(access: number): number {
    return this.issued[access & this.mask];
  }

  storedAt(access: number): number {
    return this.stored[access & this.mask];
  }

  compute(access: number): number {
    return this.computes[access & this.mask];
  }

  kind(access: number): Command {
    return this.run(access).kind;
  }

  /** As `accessCode` gives it. */
  code(access: number): number {
    return 2 * this.kind(access) + this.rowMisses[access & this.mask];
  }

  place(access: number): number {
    const { place, first } = this.run(access);
    const slot = access & this.mask;
    return place < 0 ? this.places[slot] : place + slot - first;
  }

  describe(access: number): CurrentCommand {
    const { kind, value, line, ordinal, first } = this.run(access);
    const place = this.place(access);
    return {
      op: busOp(kind),
      x: placeX(place),
      y: placeY(place),
      value: value >>> 0,
      line,
      compute: this.compute(access),
      ordinal: ordinal + (access & this.mask) - first,
    };
  }

  /** How many accesses have been issued by a clock. */
  issuedBy(clock: number): number {
    return this.done + this.countBy(this.issued, clock);
  }

  /** How many unfinished accesses have reached one of their clocks, `issued` or `stored`, by a given clock. */
  countBy(clocks: Float64Array, clock: number): number {
    const { mask } = this;
    let low = 0;
    for (let high = (this.length - this.done) | 0, first = this.done & mask; low < high; ) {
      const middle = (low + high) >> 1;
      if (clocks[(first + middle) & mask] <= clock) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  keep(tape: Tape): void {
    tape.fields(this as Schedule, "length", "done", "newPicture");
    this.nextRun = tape.value(this.nextRun);
    // Only the runs still in use: the collector would have to visit every other one in every snapshot.
    const inUse = new Map<number, Run>();
    for (let access = Math.max(0, this.done - KEPT); this.runs.length > 0 && access < this.length; access++) {
      inUse.set(this.runOf[access & this.mask], this.run(access));
    }
    for (const [place, run] of tape.value(inUse, inUse.size * BYTES_A_RUN)) {
      // Filled from the start, so that the list has no holes, which would slow every look-up.
      while (this.runs.length <= place) this.runs.push(run);
      this.runs[place] = run;
    }
    for (const array of [this.issued, this.stored, this.computes, this.places, this.rowMisses, this.runOf])
      tape.array(array);
  }
}
