import { Command, RASTER_OPS } from "./commands.ts";
import type { BusOp, QueuedCommand } from "./readings.ts";

export function busOp(command: number): BusOp {
  return RASTER_OPS[command] ?? (command === Command.Read ? "read" : "blend");
}

/** Commands in flight. One keeps its slot from being issued until it is stored. */
export class Queue {
  size = 0;
  /** The slots of the oldest command and of the next to arrive. */
  head = 0;
  tail = 0;

  /** A kind, with a blend's alpha in its second byte. */
  readonly command: Int32Array;
  readonly x: Int32Array;
  readonly y: Int32Array;
  /** Signed, so that 32-bit values stay small integers to the JavaScript engine. */
  readonly value: Int32Array;
  readonly line: Int32Array;
  /** Counts the pauses before the command: writes that share it belong to one picture. */
  readonly picture: Int32Array;
  readonly compute: Float64Array;
  readonly computed: Float64Array;
  readonly issued: Float64Array;

  constructor(readonly capacity: number) {
    this.command = new Int32Array(capacity);
    this.x = new Int32Array(capacity);
    this.y = new Int32Array(capacity);
    this.value = new Int32Array(capacity);
    this.line = new Int32Array(capacity);
    this.picture = new Int32Array(capacity);
    this.compute = new Float64Array(capacity);
    this.computed = new Float64Array(capacity);
    this.issued = new Float64Array(capacity);
  }

  /** Takes the slot at `tail`, once it has been filled in. */
  push(): void {
    this.size++;
    if (++this.tail === this.capacity) this.tail = 0;
  }

  pop(): void {
    this.size--;
    if (++this.head === this.capacity) this.head = 0;
  }

  /** Oldest first. */
  list(): QueuedCommand[] {
    return Array.from({ length: this.size }, (_, age) => {
      const slot = (this.head + age) % this.capacity;
      return {
        op: busOp(this.command[slot]),
        x: this.x[slot],
        y: this.y[slot],
        value: this.value[slot] >>> 0,
        line: this.line[slot],
        compute: this.compute[slot],
        issued: this.issued[slot],
      };
    });
  }
}
