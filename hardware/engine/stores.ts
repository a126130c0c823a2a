import { sourceWord } from "../counters/pixel-ledger.ts";
import type { Rig } from "../parts/rig.ts";
import { Command, PLACE_BITS, placeX, placeY } from "../program/commands.ts";
import { recordPath, recordSpan } from "./ledger-runs.ts";
import type { ScanOut } from "./scan-out.ts";
import type { Run, Schedule } from "./schedule.ts";
import type { Scheduler } from "./scheduler.ts";

const Y_SHIFT = PLACE_BITS;
const X_MASK = (1 << PLACE_BITS) - 1;

/** Stores writes in the memory and the counters, a run at a time, for as long as the scan can stay where it is. */
export class Stores {
  /** By slot: where a path's pixel is in the page. */
  private readonly indices: Int32Array;
  /** The earliest and the latest of the lines that are the first to show each row being stored. */
  private earliest = 0;
  private latest = 0;

  constructor(
    private readonly rig: Rig,
    private readonly schedule: Schedule,
    private readonly scheduler: Scheduler,
    private readonly scan: ScanOut,
  ) {
    this.indices = new Int32Array(schedule.places.length);
  }

  /** Stores the next write, which the scan has caught up with, and as many as it can of those stored by `limit`. */
  store(limit: number): void {
    const { schedule, scan } = this;
    const { frameBuffer, counters } = this.rig;
    const inFront = frameBuffer.back === frameBuffer.front;
    const first = schedule.done & schedule.mask;
    const firstPlace = schedule.place(first);
    // A write to the beam's own row may be fetched at any clock, so it goes alone.
    const alone = inFront && placeY(firstPlace) === scan.memoryRow;
    const beamRow = inFront && !alone ? scan.memoryRow : -1;
    const stop = alone
      ? first + 1
      : Math.min(first + schedule.countBy(schedule.stored, limit), schedule.mask + 1);
    this.earliest = scan.line;
    this.latest = -1;
    let slot = first;
    while (slot < stop) {
      const run = schedule.run(slot);
      if (slot > first && (run.kind >= Command.Read || run.newPicture)) break;
      const wanted = this.sameLengthUntil(slot, Math.min(run.end, stop));
      slot =
        run.place < 0
          ? this.storePath(run, slot, wanted, beamRow)
          : this.storeSpan(run, slot, wanted, beamRow);
      if (slot < run.end) break;
    }
    if (counters.log) this.log(slot - first);
    schedule.done += slot - first;
    counters.writes += slot - first;
    counters.lastStored = schedule.stored[slot - 1];
    if (!inFront) return;
    const { partialFrames } = counters;
    if (alone) {
      partialFrames.countWrite(
        partialFrames.frameFor(placeX(firstPlace), scan.memoryRow, counters.lastStored, scan.lineScroll),
      );
    } else {
      if (this.latest > scan.line) partialFrames.countWrite(scan.frame);
      if (this.earliest < scan.line) partialFrames.countWrite(scan.frame + 1);
    }
    scan.frontWritten(counters.lastStored);
  }

  /** The counters take writes of one length at a time, and a DRAM row's miss changes the length. */
  private sameLengthUntil(first: number, end: number): number {
    if (this.rig.config.dramRowWords === 0) return end;
    const { rowMisses } = this.schedule;
    let slot = first + 1;
    while (slot < end && rowMisses[slot] === rowMisses[first]) slot++;
    return slot;
  }

  /** Each of these two returns the slot at which it stopped: `end`, or a pixel on the beam's row. */
  private storeSpan(run: Run, first: number, end: number, beamRow: number): number {
    const { schedule } = this;
    const { frameBuffer, counters, config } = this.rig;
    const { kind, value, alpha, line, place } = run;
    const y = placeY(place);
    if (y === beamRow) return first;
    this.earliest = Math.min(this.earliest, this.scan.firstLines[y]);
    this.latest = Math.max(this.latest, this.scan.firstLines[y]);
    const page = frameBuffer.pages[frameBuffer.back];
    const from = y * config.memory.width + placeX(place) + first - run.first;
    const to = from + end - first;
    if (kind === Command.Replace && to > from + 1) page.fill(value, from, to);
    else
      for (let index = from; index < to; index++)
        page[index] = frameBuffer.combine(page[index], value, kind, alpha);
    recordSpan(
      counters.ledgers[frameBuffer.back],
      schedule,
      first,
      end,
      from,
      sourceWord(line, schedule.code(first)),
    );
    return end;
  }

  private storePath(
    { kind, value, alpha, line }: Run,
    first: number,
    wanted: number,
    beamRow: number,
  ): number {
    const { schedule, indices } = this;
    const { frameBuffer, counters, config } = this.rig;
    const { places } = schedule;
    const { firstLines } = this.scan;
    const page = frameBuffer.pages[frameBuffer.back];
    const width = config.memory.width | 0;
    let { earliest, latest } = this;
    let end = first;
    for (; end < wanted; end++) {
      const place = places[end];
      const y = place >> Y_SHIFT;
      if (y === beamRow) break;
      const index = (Math.imul(y, width) + (place & X_MASK)) | 0;
      indices[end] = index;
      page[index] = kind === Command.Replace ? value : frameBuffer.combine(page[index], value, kind, alpha);
      const shownOn = firstLines[y];
      if (shownOn < earliest) earliest = shownOn;
      if (shownOn > latest) latest = shownOn;
    }
    this.earliest = earliest;
    this.latest = latest;
    recordPath(
      counters.ledgers[frameBuffer.back],
      schedule,
      first,
      end,
      indices,
      sourceWord(line, schedule.code(first)),
    );
    return end;
  }

  private log(count: number): void {
    const { schedule, scheduler } = this;
    const { counters, frameBuffer } = this.rig;
    const { log, writes } = counters;
    for (let offset = 0, access = schedule.done; log && offset < count; offset++, access++) {
      const place = schedule.place(access);
      if (!log.follows(placeX(place), placeY(place))) continue;
      const { kind, value, line } = schedule.run(access);
      log.add({
        n: writes + offset,
        kind,
        page: frameBuffer.back,
        x: placeX(place),
        y: placeY(place),
        value: value >>> 0,
        line,
        compute: schedule.compute(access),
        computed: scheduler.computed(access),
        issued: schedule.issuedAt(access),
        started: scheduler.started(access),
        granted: scheduler.granted(access),
        stored: schedule.storedAt(access),
      });
    }
    log?.deliver(-1);
  }
}
