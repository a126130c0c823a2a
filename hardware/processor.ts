// The processor: takes commands from a program, spends their compute clocks, and issues them.
//
//   in:  the program; queue full; a ReadPixel's answer; the beam's position, for waits
//   out: commands to the queue; flip
//
// Not modelled: instructions, registers, caches. Arithmetic is a price list, and it runs on the pixel clock.
import type { Bus } from "./bus.ts";
import { ChartCodes } from "./chart-table.ts";
import { type ProcessorEvent, processorMachine } from "./charts/processor.ts";
import { Command, CommandBuffer, Field } from "./commands.ts";
import { type Failure, MAX_CLOCK, type Program, type ProgramStatus } from "./program.ts";
import { busOp, type Queue } from "./queue.ts";
import type { CurrentCommand, ProcessorState } from "./readings.ts";
import type { ScanController } from "./scan-controller.ts";
import { createRegister, type StateRegister } from "./state-register.ts";
import type { Wiring } from "./wiring.ts";

const CODES = new ChartCodes<ProcessorState, ProcessorEvent>(processorMachine);
const { computing, stalled, issuing, reading, waiting, halted } = CODES.states;
const { ISSUE, QUEUE_FULL, NEXT, AWAIT, ANSWER, WAIT, RESUME, HALT } = CODES.events;
const { Kind, X, Y, Value, Line, Ordinal, Count: FIELDS } = Field;
const { Read } = Command;

export type Progress = "reached" | "busy" | "blocked";

export class Processor {
  /** The processor's own clock, t: when it next has something to do. */
  t = 0;
  failure: Failure | undefined = undefined;
  readonly commands: CommandBuffer;
  readonly register: StateRegister<ProcessorState>;

  /** The command in hand, as an index into `commands`, and whether its work has begun. */
  private index = 0;
  private begun = false;
  private status: ProgramStatus = "ready";
  private picture = 0;
  private commandsLeft: number;
  private readonly valueMask: number;
  /** A bit for each kind of bus command that the arbiter can grant. */
  private readonly grantable: number;

  constructor(
    private readonly wiring: Wiring,
    private readonly program: Program,
    private readonly maxCommands: number,
    private readonly queue: Queue,
    private readonly bus: Bus,
    private readonly scan: ScanController,
  ) {
    const { config, plan, palette, charts, onEvent } = wiring;
    this.commands = new CommandBuffer(config);
    this.register = createRegister(CODES.tableOf(charts.processor), onEvent);
    this.commandsLeft = maxCommands;
    this.valueMask = palette.maxValue | 0;
    this.grantable = 0;
    for (let kind = 0; kind <= Read; kind++) if (!plan.accessProblem(kind)) this.grantable |= 1 << kind;
  }

  get halted(): boolean {
    return this.register.state === halted;
  }

  /** The source line being executed. */
  get line(): number | null {
    return this.index < this.commands.length && !this.halted ? this.field(Line) : null;
  }

  /** When the wait or swap in progress ends, once that is known. */
  get waitEnd(): number | null {
    return this.begun && this.register.state === waiting ? this.t : null;
  }

  /** The bus command being computed, held, issued or awaited. */
  get current(): CurrentCommand | null {
    if (!this.begun || this.register.state === waiting) return null;
    return {
      op: busOp(this.field(Kind)),
      x: this.field(X),
      y: this.field(Y),
      value: (this.field(Value) & this.valueMask) >>> 0,
      line: this.field(Line),
      ordinal: this.field(Ordinal),
      compute: this.commands.clocks[this.index],
    };
  }

  /** Runs until t passes `until`, the processor has to wait beyond it, or the program has nothing to give. */
  advance(until: number): Progress {
    const { commands } = this;
    while (this.t <= until && !this.halted) {
      if (this.index < commands.length) {
        const isPause = (this.field(Kind) & 255) > Read;
        if (!(isPause ? this.pause(until) : this.issueAll(until))) break;
      } else if (this.status === "done") {
        this.halt(this.program.failure);
      } else {
        commands.length = 0;
        this.index = 0;
        const status = this.program.fill(commands);
        this.status = status;
        if (commands.length === 0 && status !== "done") return status === "blocked" ? "blocked" : "busy";
      }
    }
    return "reached";
  }

  /** Works through a run of bus commands. Returns false if `until` came first. */
  private issueAll(until: number): boolean {
    const { register, queue, bus } = this;
    const { fields, clocks, length } = this.commands;
    for (; this.index < length; this.index++) {
      const kind = fields[this.index * FIELDS + Kind] & 255;
      if (!this.begun) {
        if (kind > Read) return true;
        if (--this.commandsLeft < 0 || !((this.grantable >> kind) & 1)) return this.refuse(kind);
        this.begun = true;
        this.t += clocks[this.index];
      }
      if (this.t > until) return false;

      if (register.state === computing || register.state === stalled) {
        const computed = this.t;
        if (queue.size === queue.capacity) {
          const freed = bus.carryOldest(until);
          const stalls = !freed || bus.lastEnd > computed;
          if (stalls && register.state === computing) register.fire(QUEUE_FULL, computed);
          if (!freed) return false;
          if (stalls) this.t = bus.lastEnd;
        }
        register.fire(ISSUE, this.t);
        this.enqueue(computed);
        if (++this.t > until) return false;
      }
      if (register.state === issuing) register.fire(kind === Read ? AWAIT : NEXT, this.t);
      if (register.state === reading && !this.awaitAnswer(until)) return false;
      this.begun = false;
    }
    return true;
  }

  private enqueue(computed: number): void {
    const { queue } = this;
    const { fields, clocks } = this.commands;
    const at = this.index * FIELDS;
    const slot = queue.tail;
    queue.command[slot] = fields[at + Kind];
    queue.x[slot] = fields[at + X];
    queue.y[slot] = fields[at + Y];
    queue.value[slot] = fields[at + Value] & this.valueMask;
    queue.line[slot] = fields[at + Line];
    queue.picture[slot] = this.picture;
    queue.compute[slot] = clocks[this.index];
    queue.computed[slot] = computed;
    queue.issued[slot] = this.t;
    queue.push();
  }

  private awaitAnswer(until: number): boolean {
    if (!this.bus.drain(until)) return false;
    this.t = this.bus.lastEnd;
    this.commands.answer = this.bus.answer;
    this.register.fire(ANSWER, this.t);
    return true;
  }

  /** A wait or a swap. Returns false if `until` came first. */
  private pause(until: number): boolean {
    const kind = this.field(Kind);
    const swaps = kind === Command.Swap || kind === Command.SwapNow;
    if (!this.begun) {
      if (this.register.state === computing) this.register.fire(WAIT, this.t);
      if (swaps) {
        if (!this.bus.drain(until)) return false;
        this.t = Math.max(this.t, this.bus.lastEnd);
      }
      const end = this.pauseEnd(kind, this.commands.clocks[this.index]);
      if (typeof end === "string") {
        this.register.fire(RESUME, this.t);
        return this.halt({ message: end, line: this.field(Line) });
      }
      this.t = end;
      this.begun = true;
    }
    if (this.t > until) return false;
    if (swaps) this.scan.flip(this.t);
    this.register.fire(RESUME, this.t);
    this.picture = (this.picture + 1) | 0;
    this.begun = false;
    this.index++;
    return true;
  }

  /** The clock at which a pause ends, or why it never would. */
  private pauseEnd(kind: Command, argument: number): number | string {
    const { height, horizontal, vertical, frameClocks } = this.wiring.config.mode;
    let end = this.t;
    if (kind === Command.Wait) end += Math.max(0, Math.ceil(argument));
    else if (kind !== Command.SwapNow) {
      const line = kind === Command.Swap ? height : argument;
      if (!(Number.isInteger(line) && line >= 0 && line < vertical.total)) {
        return `There is no line ${line} to wait for. This mode's lines are 0 to ${vertical.total - 1}.`;
      }
      const offset = line * horizontal.total;
      end = (Math.floor((this.t - offset) / frameClocks) + 1) * frameClocks + offset;
    }
    if (end <= MAX_CLOCK) return end;
    return `This wait passes the limit of ${MAX_CLOCK.toLocaleString("en-US")} clocks in a run. Shorten it.`;
  }

  private refuse(kind: Command): boolean {
    const message =
      this.wiring.plan.accessProblem(kind)?.message ??
      `The run passed its limit of ${this.maxCommands.toLocaleString("en-US")} writes and reads. ` +
        "Draw less, or raise it with --max-writes.";
    return this.halt({ message, line: this.field(Line) });
  }

  private halt(failure: Failure | undefined): boolean {
    this.failure = failure;
    this.register.fire(HALT, this.t);
    return false;
  }

  private field(field: Field): number {
    return this.commands.fields[this.index * FIELDS + field];
  }
}
