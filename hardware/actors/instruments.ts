import type { BusRegisters } from "../parts/bus.ts";
import type { Issued } from "../parts/queue.ts";
import type { Rig } from "../parts/rig.ts";
import type { Place } from "../parts/scan-controller.ts";
import { Command, type CommandRecord, isPause } from "../program/command.ts";

/** Clips the counters onto the actors' pins, one pixel at a time. Nothing here feeds back into the parts. */
export class Instruments {
  lostFetches = 0;
  rowMisses = 0;
  /** Writes to memory and to registers. */
  writesIssued = 0;
  pausesBegun = 0;

  /** The commands that came straight after a pause, each of which begins a new picture. */
  private readonly pictureStarts = new WeakSet<Issued>();
  private paused = false;
  /** By column: the latency of a write that has been fetched, and is about to be shown. */
  private readonly latencies = new Map<number, number>();

  constructor(private readonly rig: Rig) {}

  taking({ kind }: CommandRecord): void {
    if (!isPause(kind)) return;
    this.paused = true;
    this.pausesBegun++;
  }

  issued(command: Issued): void {
    if (this.paused) this.pictureStarts.add(command);
    this.paused = false;
    if (command.kind !== Command.Read) this.writesIssued++;
  }

  /** The bus has finished with a command, of any kind. */
  finishing(command: Issued): void {
    if (this.pictureStarts.delete(command)) this.rig.counters.partialFrames.beginPicture();
  }

  stored(write: Issued, { started, granted }: BusRegisters, stored: number, scroll: Place): void {
    const { counters, frameBuffer, config } = this.rig;
    const { x, y, line, issued } = write;
    const page = frameBuffer.back;
    const ledger = counters.ledgers[page];
    ledger.write(x, y, line, issued, granted, stored);
    counters.log?.add({
      ...write,
      n: counters.writes,
      page,
      compute: config.divider * write.clocks,
      started,
      granted,
      stored,
    });
    counters.writes++;
    counters.lastStored = stored;
    this.finishing(write);
    if (page === frameBuffer.front)
      counters.partialFrames.countWrite(counters.partialFrames.frameFor(x, y, stored, scroll));
  }

  fetched({ x, y }: Place, column: number, shown: number): void {
    const { counters, frameBuffer } = this.rig;
    const latency = counters.ledgers[frameBuffer.front].fetch(x, y, shown);
    if (latency === null) return;
    this.latencies.set(column, latency);
    counters.log?.fetched(x, y, frameBuffer.front, shown);
  }

  shown(column: number, row: number, value: number, clock: number): void {
    this.rig.matrix.strike(row * this.rig.config.mode.width + column, value, clock);
    const latency = this.latencies.get(column);
    if (latency === undefined) return;
    this.latencies.delete(column);
    this.rig.counters.latency.add(latency);
  }
}
