// The queue: holds each command from the clock at which it is issued to the clock at which it is stored.
//
//   in:  the clock; PUSH from the processor; POP from the bus
//   out: empty; full; the command on offer to the bus
//
// It holds `queue` commands, 4 unless that is set. With `queue 0` it stands for the processor's own pins,
// which hold one command.
//
// Not modelled: merging or reordering of writes.
import type { CommandRecord } from "../program/command.ts";
import type { Config } from "../settings/config.ts";
import { definePart, type Wiring } from "./kit.ts";

export interface Issued extends CommandRecord {
  computed: number;
  issued: number;
}

export interface QueuePins {
  readonly clock: number;
}

export interface QueueRegisters {
  /** Oldest first. */
  commands: Issued[];
  lastPop: number;
}

type QueueEvent = { type: "PUSH"; command: Issued } | { type: "POP" };

export const capacity = ({ queueLength }: Config) => Math.max(1, queueLength);

/** A command takes a clock to pass through the queue, so the bus can take it at the clock after its issue. */
export const handOverClocks = ({ queueLength }: Config) => (queueLength === 0 ? 0 : 1);

export function onOffer({ config, pins, commands: [oldest] }: Wiring<QueuePins> & QueueRegisters) {
  return oldest && pins.clock >= oldest.issued + handOverClocks(config) ? oldest : undefined;
}

const PUSH = [
  { guard: "lastFreePlace", actions: "append", target: "full" },
  { actions: "append", target: "holding" },
];
const POP = [
  { guard: "lastCommand", actions: ["dropOldest", "notePop"], target: "empty" },
  { actions: ["dropOldest", "notePop"], target: "holding" },
];

export const queueMachine = definePart<QueuePins, QueueRegisters, QueueEvent>(
  {
    id: "queue",
    initial: "empty",
    states: {
      empty: { description: "No command is in flight", tags: ["empty"], on: { PUSH } },
      holding: { description: "Commands are in flight, and there is room for more", on: { PUSH, POP } },
      full: { description: "There is no room, so the processor must wait", tags: ["full"], on: { POP } },
    },
  },
  {
    registers: () => ({ commands: [], lastPop: 0 }),
    guards: {
      lastFreePlace: ({ config, commands }) => commands.length + 1 >= capacity(config),
      lastCommand: ({ commands }) => commands.length <= 1,
    },
    latches: { notePop: ({ pins }) => ({ lastPop: pins.clock }) },
    outputs: {
      append: ({ commands }, event) => event.type === "PUSH" && commands.push(event.command),
      dropOldest: ({ commands }) => commands.shift(),
    },
  },
);
