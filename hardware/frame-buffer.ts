// The frame buffer: one or two pages behind a single port, shared by the bus and by refresh.
//
//   in:  a request and its kind, address, data; fetches, by the timetable; flip
//   out: grant, the value read
//
// Not modelled: DRAM rows, page mode, and the DRAM's own refresh cycles.
import { ChartCodes } from "./chart-table.ts";
import { frameBufferMachine, type MemoryEvent } from "./charts/frame-buffer.ts";
import { Command } from "./commands.ts";
import { modifies } from "./line-plan.ts";
import { MemorySchedule } from "./memory-schedule.ts";
import type { MemoryState } from "./readings.ts";
import { createRegister, type StateRegister } from "./state-register.ts";
import type { Wiring } from "./wiring.ts";

const CODES = new ChartCodes<MemoryState, MemoryEvent>(frameBufferMachine);
const { idle, fetching, reading, writing } = CODES.states;
const { FETCH, READ, WRITE, MODIFY, DONE } = CODES.events;
const { Replace, Xor, Or, And, Read } = Command;

export class FrameBuffer {
  /** One value a pixel, row by row. */
  readonly pages: Uint32Array[];
  readonly wordsPerRow: number;
  /** The page on the screen, and the page that the bus reaches. The same with one buffer. */
  front = 0;
  back: number;
  lostFetches = 0;
  /** Fetches that have started or been lost. */
  fetchesDue = 0;
  readonly register: StateRegister<MemoryState>;
  readonly schedule: MemorySchedule;

  private readonly readClocks: number;
  private readonly preempts: boolean;
  private readonly replaceModifies: boolean;
  /** `fetchesDue` just after the last loss. */
  private lastLost = -1;
  private kind: number = Replace;

  constructor(private readonly wiring: Wiring) {
    const { config, plan, charts, onEvent } = wiring;
    const { width, height } = config.mode;
    this.pages = Array.from({ length: config.buffers }, () => new Uint32Array(width * height));
    this.wordsPerRow = Math.ceil(width / config.wordPixels);
    this.back = config.buffers - 1;
    this.register = createRegister(CODES.tableOf(charts.frameBuffer), onEvent);
    this.schedule = new MemorySchedule(wiring);
    this.readClocks = config.readClocks;
    this.preempts = plan.preempts;
    this.replaceModifies = modifies(config, Replace);
  }

  /** The address of the word that holds a pixel. */
  address(x: number, y: number, page: number): number {
    const { mode, wordPixels } = this.wiring.config;
    return (page * mode.height + y) * this.wordsPerRow + Math.floor(x / wordPixels);
  }

  flip(): void {
    [this.front, this.back] = [this.back, this.front];
  }

  /** The arbiter: the clock at which a request made at `clock` is granted. */
  arbitrate(clock: number, kind: number): number {
    const { schedule } = this;
    if (!this.preempts) return schedule.firstFit(clock, kind);
    const lost = schedule.fetchesBefore(clock) === this.lastLost;
    return lost ? clock : Math.max(clock, schedule.fetchEnd(clock));
  }

  begin(granted: number, kind: number): void {
    this.finishFetches(this.schedule.fetchesBefore(granted));
    this.kind = kind;
    this.register.fire(kind === Replace && !this.replaceModifies ? WRITE : READ, granted);
  }

  /** Ends the access. Returns whether it wrote, in which case the caller stores the value. */
  end(clock: number): boolean {
    const { register } = this;
    if (register.state === reading || this.preempts) this.continueAccess(clock - 1);
    const wrote = register.state === writing;
    register.fire(DONE, clock);
    return wrote;
  }

  /** Applies a raster op. `command` is a kind, with a blend's alpha in its second byte. */
  store(index: number, value: number, command: number): void {
    const page = this.pages[this.back];
    page[index] = command === Replace ? value : this.combine(page[index], value, command);
  }

  /** Brings the state up to a clock, after the bus has reached it. */
  advance(until: number): void {
    const { register, schedule } = this;
    if (register.state !== idle && register.state !== fetching) {
      this.continueAccess(until);
      return;
    }
    const due = schedule.fetchesBefore(until + 1);
    const end = this.endOfFetchCovering(until, due);
    if (end <= until) this.finishFetches(due);
    else if (due > this.fetchesDue) {
      this.finishFetches(due - 1);
      register.fire(FETCH, end - this.readClocks);
      this.fetchesDue = due;
    }
  }

  private endOfFetchCovering(clock: number, due: number): number {
    if (due === this.lastLost) return -1;
    const startsNow = due > this.schedule.fetchesBefore(clock);
    return startsNow ? clock + this.readClocks : this.schedule.fetchEnd(clock);
  }

  /** Undisturbed fetches are all alike, so one turn through the chart stands for a run of them. */
  private finishFetches(due: number): void {
    const { register, readClocks } = this;
    if (register.state === fetching) register.fire(DONE, register.since + readClocks);
    const count = due - this.fetchesDue;
    if (count === 0) return;
    register.fire(FETCH, register.since);
    register.fire(DONE, register.since + count * readClocks);
    this.fetchesDue = due;
  }

  /** What happens inside an access, up to a clock: the turn from reading to writing, and lost fetches. */
  private continueAccess(until: number): void {
    const { register } = this;
    const turn = register.since + this.readClocks;
    if (register.state === reading && this.kind !== Read && turn <= until) register.fire(MODIFY, turn);
    if (!this.preempts) return;
    const due = this.schedule.fetchesBefore(until + 1);
    if (due === this.fetchesDue) return;
    this.lostFetches += due - this.fetchesDue;
    this.fetchesDue = due;
    this.lastLost = due;
  }

  private combine(old: number, value: number, command: number): number {
    if (command === Xor) return old ^ value;
    if (command === Or) return old | value;
    if (command === And) return old & value;
    return this.wiring.palette.blend(old, value >>> 0, command >> 8);
  }
}
