// The bus: carries one command at a time, in order, from the queue to the frame buffer or to a register.
//
//   in:  the clock; the command that the queue offers; grant; the command that the memory last finished
//   out: drive (address and data are valid); request, to the arbiter; strobe, to the memory; pop; load
//
// The address phase lasts `address` clocks, 1 unless that is set.
//
// Not modelled: bursts, other bus masters, a bus clock of its own.
import { isRegisterWrite } from "../program/command.ts";
import { definePart, fire, when } from "./kit.ts";
import type { Issued } from "./queue.ts";

export interface BusPins {
  readonly clock: number;
  readonly offered: Issued | undefined;
  readonly grant: boolean;
  readonly finished: Issued | undefined;
  pop(): void;
  /** Writes one of the scan controller's registers. */
  load(command: Issued): void;
}

export interface BusRegisters {
  command: Issued | undefined;
  started: number;
  granted: number;
}

/** A register needs no memory, and takes its value in one clock. */
export const REGISTER_WRITE_CLOCKS = 1;

export const busMachine = definePart<BusPins, BusRegisters, { type: string }>(
  {
    id: "bus",
    initial: "idle",
    states: {
      idle: {
        description: "No command to carry",
        exit: "takeCommand",
        on: { TICK: when("commandOffered", "TAKE"), TAKE: "address" },
      },
      address: {
        description: "Sending the address",
        tags: ["drive"],
        after: { addressClocks: fire("REQUEST") },
        on: { REQUEST: "waiting" },
      },
      waiting: {
        description: "Waiting for the arbiter to grant the memory",
        tags: ["drive", "request"],
        on: { TICK: when("granted", "GRANT"), GRANT: "transfer" },
      },
      transfer: {
        description: "The memory is reading or writing for the bus",
        tags: ["drive", "request", "strobe"],
        entry: "noteGrant",
        exit: ["loadIfRegister", "pop"],
        on: { TICK: when("accessDone", "ACKNOWLEDGE"), ACKNOWLEDGE: "idle" },
      },
    },
  },
  {
    registers: () => ({ command: undefined, started: 0, granted: 0 }),
    guards: {
      commandOffered: ({ pins }) => pins.offered !== undefined,
      granted: ({ pins }) => pins.grant,
      accessDone: ({ pins, command, granted }) =>
        command && isRegisterWrite(command.kind)
          ? pins.clock >= granted + REGISTER_WRITE_CLOCKS
          : pins.finished === command,
    },
    delays: { addressClocks: ({ config }) => config.addressClocks },
    latches: {
      takeCommand: ({ pins }) => ({ command: pins.offered, started: pins.clock }),
      noteGrant: ({ pins }) => ({ granted: pins.clock }),
    },
    outputs: {
      loadIfRegister: ({ pins, command }) => command && isRegisterWrite(command.kind) && pins.load(command),
      pop: ({ pins }) => pins.pop(),
    },
  },
);
