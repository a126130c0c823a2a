// Wires the parts together: each pin that one part reads is another part's tag or register.

import type { ArbiterPins } from "../parts/arbiter.ts";
import type { BusPins, BusRegisters } from "../parts/bus.ts";
import { initialState } from "../parts/data-sheet.ts";
import { HardwareFault } from "../parts/fault.ts";
import { dramRow, type MemoryPins, type MemoryRegisters } from "../parts/frame-buffer.ts";
import type { ChartName } from "../parts/index.ts";
import { type CellPins, holdsPicture } from "../parts/pixel-cell.ts";
import type { ProcessorPins, ProcessorRegisters } from "../parts/processor.ts";
import { type Issued, onOffer, type QueuePins, type QueueRegisters } from "../parts/queue.ts";
import type { Rig } from "../parts/rig.ts";
import { beamOf, type ScanPins, type ScanRegisters, video, wordDue } from "../parts/scan-controller.ts";
import { Command, type CommandRecord } from "../program/command.ts";
import { Chip } from "./chip.ts";
import { PixelClock } from "./clock.ts";
import { Feed } from "./feed.ts";
import { Instruments } from "./instruments.ts";

/** Each glowing cell is an actor of a few kilobytes. This is enough for all of 800x600. */
const MAX_CELL_ACTORS = 480_000;

type Levels<Pins> = { [Name in keyof Pins]?: () => Pins[Name] };

export class Board {
  readonly clock = new PixelClock();
  readonly feed: Feed;
  readonly instruments: Instruments;
  readonly processor: Chip<ProcessorPins, ProcessorRegisters>;
  readonly queue: Chip<QueuePins, QueueRegisters>;
  readonly bus: Chip<BusPins, BusRegisters>;
  readonly arbiter: Chip<ArbiterPins, object>;
  readonly frameBuffer: Chip<MemoryPins, MemoryRegisters>;
  readonly scanController: Chip<ScanPins, ScanRegisters>;
  /** What a guard or an action has thrown. XState catches it, and stops the actor. */
  error: unknown;

  /** A cell gets its actor when the beam first lights it. */
  private readonly cells = new Map<number, Chip<CellPins, object>>();
  private readonly cellPins: CellPins;

  constructor(private readonly rig: Rig) {
    const { config, plan, frameBuffer: pages, counters, colours } = rig;
    const { clock } = this;
    const feed = new Feed(rig);
    const instruments = new Instruments(rig);
    this.feed = feed;
    this.instruments = instruments;
    const beam = () => beamOf(this.scanController.registers);
    const commandWhile = (pin: string) => (this.bus.drives(pin) ? this.bus.registers.command : undefined);

    this.processor = this.chip<ProcessorPins, ProcessorRegisters>(
      "processor",
      {
        nextCommand: () => feed.next as CommandRecord,
        queueFull: () => this.queue.drives("full"),
        queueEmpty: () => this.queue.drives("empty"),
        lastStored: () => this.queue.registers.lastPop,
        beam,
      },
      {
        takeFromProgram: () => {
          instruments.taking(feed.next as CommandRecord);
          feed.take();
        },
        push: (record, computed) => {
          const command = { ...record, computed, issued: clock.now };
          instruments.issued(command);
          this.queue.send({ type: "PUSH", command });
        },
        flip: (swap) => pages.flip(swap, clock.now) && counters.partialFrames.countFlip(clock.now),
      },
    );
    this.queue = this.chip<QueuePins, QueueRegisters>("queue", {}, {});
    this.bus = this.chip<BusPins, BusRegisters>(
      "bus",
      {
        offered: () => onOffer(this.queue.registers),
        grant: () => this.arbiter.drives("grant"),
        finished: () => this.frameBuffer.registers.finished,
      },
      {
        pop: () => {
          instruments.finishing(this.queue.registers.commands[0]);
          this.queue.send({ type: "POP" });
        },
        load: (command) => {
          counters.registerWrites.add(command.kind, command, clock.now);
          this.scanController.send({ type: "LOAD", command });
        },
      },
    );
    this.arbiter = this.chip<ArbiterPins, object>(
      "arbiter",
      {
        request: () => commandWhile("request")?.kind,
        busyClocks: () => this.accessOnBus().busyClocks,
        fetchClocks: () => plan.fetchClocks,
        memoryReady: () => this.frameBuffer.drives("ready"),
        beam,
      },
      {},
    );
    this.frameBuffer = this.chip<MemoryPins, MemoryRegisters>(
      "frameBuffer",
      {
        strobed: () => commandWhile("strobe"),
        page: () => pages.back,
        wordDue: () => wordDue(this.scanController.registers),
      },
      {
        read: ({ x, y }) => {
          feed.answer = pages.valueAt(x, y, pages.back);
          counters.reads++;
          if (this.frameBuffer.registers.rowMiss) instruments.rowMisses++;
        },
        write: (command) => {
          const { x, y, value, kind, alpha } = command;
          const result = pages.combine(pages.valueAt(x, y, pages.back), value, kind, alpha);
          pages.pages[pages.back][y * config.memory.width + x] = result;
          if (this.frameBuffer.registers.rowMiss) instruments.rowMisses++;
          instruments.stored(
            command,
            this.bus.registers,
            clock.now,
            this.scanController.registers.lineScroll,
          );
        },
      },
    );
    this.scanController = this.chip<ScanPins, ScanRegisters>(
      "scanController",
      {
        displayEnable: () => this.displayEnable,
        fetching: () => this.frameBuffer.registers.fetched === clock.now,
        busData: () => this.dataOf(this.frameBuffer.registers.access),
      },
      {
        readPixel: (place, column) => {
          instruments.fetched(place, column, clock.now - beam().x + column);
          return pages.valueAt(place.x, place.y, pages.front);
        },
        loseFetch: () => instruments.lostFetches++,
        setEntry: (index, rgb) => colours.set(index, rgb),
      },
    );
    this.cellPins = this.pins<CellPins>({}, {});
    for (const chip of [
      this.processor,
      this.queue,
      this.bus,
      this.arbiter,
      this.frameBuffer,
      this.scanController,
    ])
      chip.start();
  }

  get displayEnable(): boolean {
    return (
      this.scanController.drives("visible", "horizontal") && this.scanController.drives("visible", "vertical")
    );
  }

  /** The value on the data lines: the one to write, or the one read. */
  dataOf(command: Issued | undefined): number {
    const { frameBuffer: pages } = this.rig;
    if (command?.kind !== Command.Read) return command?.value ?? 0;
    return command === this.frameBuffer.registers.finished
      ? this.feed.answer
      : pages.valueAt(command.x, command.y, pages.back);
  }

  /** How the frame buffer's chart serves, or would serve, the command on the bus. */
  accessOnBus() {
    const { config, plan, frameBuffer: pages } = this.rig;
    const command = this.bus.registers.command as Issued;
    const { access, rowMiss, openRow } = this.frameBuffer.registers;
    return plan.access(
      command.kind,
      access === command ? rowMiss : dramRow(config, command.x, command.y, pages.back) !== openRow,
    );
  }

  /** Takes the video output through the colour table to its cell, once the parts have settled. */
  shine(): void {
    const { config, colours } = this.rig;
    const out = video(this.scanController.registers);
    if (!out) return;
    this.instruments.shown(out.column, out.row, out.value, this.clock.now);
    this.strike(out.row * config.mode.width + out.column, colours.inkOf(out.value));
  }

  cellState(index: number): string {
    return this.cells.get(index)?.state() ?? initialState(this.rig.charts.pixelCell.root);
  }

  private strike(index: number, ink: number): void {
    const { config, colours } = this.rig;
    let cell = this.cells.get(index);
    if (ink === 0) {
      if (holdsPicture(config.phosphor)) cell?.send({ type: "FADE" });
      if (cell && !cell.drives("lit")) this.cells.delete(index);
      return;
    }
    if (!cell) {
      if (this.cells.size === MAX_CELL_ACTORS) {
        const limit = MAX_CELL_ACTORS.toLocaleString("en-US");
        throw new HardwareFault(
          `The actors can light at most ${limit} cells at once. Use a smaller mode, or the engine.`,
        );
      }
      cell = this.actorOf("pixelCell", this.cellPins);
      cell.start();
      this.cells.set(index, cell);
    }
    cell.send({ type: "STRIKE", intensity: colours.intensity(ink) });
  }

  /** A part's pins: the clock, the levels that it reads, and the strobes that it sends. */
  private pins<Pins>(levels: Levels<Pins>, strobes: Partial<Pins>): Pins {
    const all = { clock: () => this.clock.now, ...levels } as Record<string, () => unknown>;
    const getters = Object.entries(all).map(([name, get]) => [name, { get }]);
    return Object.defineProperties({ ...strobes }, Object.fromEntries(getters)) as Pins;
  }

  private chip<Pins, Registers>(
    name: ChartName,
    levels: Levels<Pins>,
    strobes: Partial<Pins>,
  ): Chip<Pins, Registers> {
    return this.actorOf(name, this.pins(levels, strobes));
  }

  private actorOf<Pins, Registers>(name: ChartName, pins: Pins): Chip<Pins, Registers> {
    return new Chip(this.rig.charts[name], { config: this.rig.config, pins }, this.clock, this.fail);
  }

  private readonly fail = (error: unknown): void => {
    this.error ??= error;
  };
}
