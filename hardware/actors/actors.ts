import { HardwareFault } from "../parts/fault.ts";
import { SETTLING_ORDER } from "../parts/index.ts";
import { upcoming } from "../parts/processor.ts";
import type { Core, Rig } from "../parts/rig.ts";
import { beamOf, video } from "../parts/scan-controller.ts";
import { busOp, Command, type CommandRecord, isPause } from "../program/command.ts";
import type { CellState, CommandInfo, Progress, Signals, States, Stays, Summary } from "../readings.ts";
import { Board } from "./board.ts";

/** Clocks after which a long run gives its caller a turn. */
const SLICE_CLOCKS = 5000;
/** Far more transitions than any sound chart takes in one clock with no help from the program. */
const MAX_MOVES_A_CLOCK = 1000;
/** A sound bus finishes a command within a frame or two of its own lengths. */
const PATIENCE_FRAMES = 4;

const COUNTED = ["processor", "bus", "frameBuffer", "horizontal", "vertical"] as const;

/** The slow and obvious way to run the charts: XState's own actors, one clock after another. */
export class Actors implements Core {
  reached = -1;
  private readonly board: Board;
  private readonly clocks: Record<keyof States, Record<string, number>>;
  private haltedAt: number | null = null;
  private fetchCount = 0;
  private fetchClocks = 0;
  /** The last clock at which the hardware was seen to be getting somewhere. */
  private lastProgress = 0;

  constructor(private readonly rig: Rig) {
    const { processor, bus, frameBuffer, scanController } = rig.charts;
    const zeros = ({ states }: { states: object }) =>
      Object.fromEntries(Object.keys(states).map((name) => [name, 0]));
    this.board = new Board(rig);
    this.clocks = {
      processor: zeros(processor),
      bus: zeros(bus),
      frameBuffer: zeros(frameBuffer),
      horizontal: zeros(scanController.states.horizontal),
      vertical: zeros(scanController.states.vertical),
    };
  }

  advance(lastClock: () => number): Progress {
    const sliceEnd = this.reached + SLICE_CLOCKS;
    while (this.reached < lastClock()) {
      if (this.reached >= sliceEnd) return "busy";
      this.board.clock.now = this.reached + 1;
      const progress = this.settle();
      if (progress !== "reached") return progress;
      this.board.shine();
      // A cell's chart may have states that last no clocks.
      if (this.board.clock.runDue()) this.settle();
      this.count();
      this.reached++;
    }
    return "reached";
  }

  get finishedAt(): number | null {
    const { queue } = this.board;
    return this.haltedAt === null || !queue.drives("empty")
      ? null
      : Math.max(this.haltedAt, queue.registers.lastPop);
  }

  get failure() {
    return this.haltedAt === null ? undefined : this.board.feed.failure;
  }

  /** The actors do not know the future. */
  get nextEventClock(): number {
    return this.finishedAt === null ? this.reached + 1 : Number.POSITIVE_INFINITY;
  }

  get currentCommand() {
    const command = this.inHand;
    return command && command.kind <= Command.Scroll
      ? { ...this.describe(command), ordinal: command.ordinal }
      : null;
  }

  get pauseLine(): number | null {
    const command = this.inHand;
    return command && isPause(command.kind) ? command.line : null;
  }

  get processorCycles(): number {
    const { processor, instruments } = this.board;
    const { issued, command } = processor.registers;
    const arithmetic = this.clocks.processor.computing - (processor.state() === "computing" ? 1 : 0);
    const unfinished = issued && command?.kind !== Command.Read ? 1 : 0;
    return instruments.writesIssued - unfinished + Math.floor(arithmetic / this.rig.config.divider);
  }

  inFlight() {
    return this.board.queue.registers.commands.map((command) => ({
      ...this.describe(command),
      issued: command.issued,
    }));
  }

  signals(): Signals {
    const { board } = this;
    const { bus, scanController: scan } = board;
    const { config, frameBuffer } = this.rig;
    const { mode } = config;
    const { x, y } = beamOf(scan.registers);
    const { command: taken, granted } = bus.registers;
    const command = bus.drives("drive") && taken && taken.kind <= Command.Read ? taken : undefined;
    const strobe = bus.drives("strobe");
    const level = (high: boolean) => (high ? 1 : 0);
    return {
      hsync: level(scan.drives("sync", "horizontal") === (mode.horizontal.polarity === "+")),
      vsync: level(scan.drives("sync", "vertical") === (mode.vertical.polarity === "+")),
      de: level(board.displayEnable),
      x,
      y,
      frame: scan.registers.frame,
      pixel: video(scan.registers)?.value ?? 0,
      address: command ? frameBuffer.address(command.x, command.y, frameBuffer.back) : null,
      data: command && (strobe || command.kind !== Command.Read) ? board.dataOf(command) : null,
      request: level(bus.drives("request")),
      grant: level(board.arbiter.drives("grant")),
      acknowledge: level(strobe && board.clock.now === granted + board.accessOnBus().clocks - 1),
      queued: board.queue.registers.commands.length,
      frontPage: frameBuffer.front,
      states: this.states(),
    };
  }

  stays(): Stays {
    const states = { ...this.states(), queue: this.board.queue.state(), arbiter: this.board.arbiter.state() };
    return Object.fromEntries(
      Object.entries(states).map(([part, state]) => [part, { state, since: null, until: null }]),
    ) as Stays;
  }

  registers() {
    const { scroll, lineScroll } = this.board.scanController.registers;
    return { scroll, lineScroll, openRow: this.board.frameBuffer.registers.openRow };
  }

  get rowMisses(): number {
    return this.board.instruments.rowMisses;
  }

  stateClocks() {
    return Object.fromEntries(
      Object.entries(this.clocks).map(([part, clocks]) => [part, { ...clocks }]),
    ) as Pick<Summary, keyof States>;
  }

  fetches() {
    return {
      fetches: this.fetchCount,
      lostFetches: this.board.instruments.lostFetches,
      clocks: this.fetchClocks,
    };
  }

  cellState(column: number, row: number) {
    return this.board.cellState(row * this.rig.config.mode.width + column) as CellState;
  }

  /** One clock, as parts/index.ts describes it. */
  private settle(): Progress {
    const { board } = this;
    const { clock, processor, feed } = board;
    for (let moves = 0; moves < MAX_MOVES_A_CLOCK; moves++) {
      if (board.error) throw board.error;
      if (clock.runDue()) continue;
      if (processor.drives("needsCommand") && !feed.next) {
        const progress = feed.prepare(clock.now);
        if (progress !== "reached") return progress;
        this.lastProgress = clock.now;
        moves = 0;
      }
      if (!SETTLING_ORDER.some((part) => board[part].tick()) && !board.error) return "reached";
    }
    throw new HardwareFault(
      `The charts never settle at clock ${clock.now}: ${this.whereStuck()}. Some loop of states lasts no clocks.`,
    );
  }

  private count(): void {
    const { clock, processor, frameBuffer, queue } = this.board;
    const states = this.states();
    for (const part of COUNTED) this.clocks[part][states[part]]++;
    this.rig.counters.pausesEnded = this.board.instruments.pausesBegun - (this.pauseLine === null ? 0 : 1);
    if (processor.drives("halted")) this.haltedAt ??= clock.now;
    const { fetched, begun } = frameBuffer.registers;
    if (fetched === clock.now) this.fetchCount++;
    if (fetched === begun && !frameBuffer.drives("ready")) this.fetchClocks++;

    this.lastProgress = Math.max(this.lastProgress, queue.registers.lastPop, processor.registers.computed);
    if (this.finishedAt === null && clock.now - this.lastProgress > this.patience()) {
      throw new HardwareFault(
        `Nothing has moved since clock ${this.lastProgress}: ${this.whereStuck()}. An edited chart waits for something that never happens.`,
      );
    }
  }

  /** The clocks that sound charts could need to finish what they have in hand. */
  private patience(): number {
    const { mode, divider, addressClocks, readClocks, writeClocks, dramMissClocks } = this.rig.config;
    const ownWait = divider * (1 + Math.max(0, this.inHand?.clocks ?? 0));
    return (
      PATIENCE_FRAMES * mode.frameClocks +
      ownWait +
      addressClocks +
      readClocks +
      writeClocks +
      dramMissClocks +
      SLICE_CLOCKS
    );
  }

  private whereStuck(): string {
    const { processor, bus, arbiter, frameBuffer } = this.board;
    return `the processor is ${processor.state()}, the bus ${bus.state()}, the arbiter ${arbiter.state()} and the frame buffer ${frameBuffer.state()}`;
  }

  private get inHand(): CommandRecord | undefined {
    const { processor, feed } = this.board;
    return processor.drives("needsCommand") && feed.next
      ? upcoming(processor.registers)
      : processor.registers.command;
  }

  private describe({ kind, x, y, value, line, clocks }: CommandRecord): CommandInfo {
    return { op: busOp(kind), x, y, value, line, compute: this.rig.config.divider * clocks };
  }

  private states(): States {
    const { processor, bus, frameBuffer, scanController } = this.board;
    return {
      processor: processor.state(),
      bus: bus.state(),
      frameBuffer: frameBuffer.state(),
      horizontal: scanController.state("horizontal"),
      vertical: scanController.state("vertical"),
    } as States;
  }
}
