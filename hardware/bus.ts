// The bus: carries one command at a time, in order, from the queue to the frame buffer.
//
//   in:  the queue's oldest command; grant
//   out: address, data, request, acknowledge; a ReadPixel's answer
//
// Not modelled: bursts, other bus masters, a bus clock of its own.
import { ChartCodes } from "./chart-table.ts";
import { type BusEvent, busMachine } from "./charts/bus.ts";
import { Command } from "./commands.ts";
import type { Counters } from "./counters/counters.ts";
import type { FrameBuffer } from "./frame-buffer.ts";
import type { Queue } from "./queue.ts";
import type { BusState, Signals } from "./readings.ts";
import type { ScanController } from "./scan-controller.ts";
import { createRegister, type StateRegister } from "./state-register.ts";
import type { Wiring } from "./wiring.ts";

const CODES = new ChartCodes<BusState, BusEvent>(busMachine);
const { idle, address, waiting, transfer } = CODES.states;
const { TAKE, REQUEST, GRANT, ACKNOWLEDGE } = CODES.events;

export class Bus {
  /** When the last access ended, and what the last ReadPixel found. */
  lastEnd = 0;
  answer = 0;
  readonly register: StateRegister<BusState>;

  /** When the present state ends. */
  private due = 0;
  private started = 0;
  private readonly width: number;
  private readonly addressClocks: number;
  private readonly preempts: boolean;

  constructor(
    { config, plan, charts, onEvent }: Wiring,
    private readonly queue: Queue,
    private readonly memory: FrameBuffer,
    private readonly scan: ScanController,
    private readonly counters: Counters,
  ) {
    this.register = createRegister(CODES.tableOf(charts.bus), onEvent);
    this.width = config.mode.width;
    this.addressClocks = config.addressClocks;
    this.preempts = plan.preempts;
  }

  /** Runs up to a clock. Returns whether the queue is then empty. */
  drain(until: number): boolean {
    while (this.queue.size > 0) if (!this.carryOldest(until)) return false;
    return true;
  }

  /** Takes the oldest command as far as it gets by `until`. Returns whether it finished. */
  carryOldest(until: number): boolean {
    const { register, queue, memory } = this;
    const kind = queue.command[queue.head] & 255;
    if (register.state === idle) {
      const start = Math.max(queue.issued[queue.head] + 1, this.lastEnd);
      if (start > until) return false;
      register.fire(TAKE, start);
      this.started = start;
      this.due = start + this.addressClocks;
    }
    if (register.state === address) {
      if (this.due > until) return false;
      register.fire(REQUEST, this.due);
      this.due = memory.arbitrate(this.due, kind);
    }
    if (register.state === waiting) {
      if (this.due > until) return false;
      register.fire(GRANT, this.due);
      memory.begin(this.due, kind);
      if (this.preempts) this.scan.seize(this.due, this.data());
      this.due += memory.schedule.accessClocks[kind];
    }
    if (this.due > until) return false;
    const granted = register.since;
    register.fire(ACKNOWLEDGE, this.due);
    this.complete(granted, this.due);
    return true;
  }

  pins(clock: number): Pick<Signals, "address" | "data" | "request" | "grant" | "acknowledge"> {
    const { queue, memory } = this;
    const { state } = this.register;
    if (state === idle) return { address: null, data: null, request: 0, grant: 0, acknowledge: 0 };
    const granted = state === transfer;
    const answered = granted || queue.command[queue.head] !== Command.Read;
    return {
      address: memory.address(queue.x[queue.head], queue.y[queue.head], memory.back),
      data: answered ? this.data() >>> 0 : null,
      request: state === address ? 0 : 1,
      grant: granted ? 1 : 0,
      acknowledge: granted && clock === this.due - 1 ? 1 : 0,
    };
  }

  private complete(granted: number, end: number): void {
    const { queue, memory, scan } = this;
    const slot = queue.head;
    const y = queue.y[slot];
    // Fetches before this clock must not see the new value. Only the beam's own line can be at stake.
    if (this.preempts) scan.release(end);
    else if (y === scan.line || end > scan.lineEnd) scan.advance(end - 1);

    if (memory.end(end)) {
      memory.store(y * this.width + queue.x[slot], queue.value[slot], queue.command[slot]);
      this.counters.countWrite(this.started, granted, end);
    } else {
      this.answer = this.data() >>> 0;
      this.counters.reads++;
    }
    this.lastEnd = end;
    queue.pop();
  }

  /** The value on the bus: the one to write, or the one read. */
  private data(): number {
    const { queue, memory } = this;
    const slot = queue.head;
    if (queue.command[slot] !== Command.Read) return queue.value[slot];
    return memory.pages[memory.back][queue.y[slot] * this.width + queue.x[slot]];
  }
}
