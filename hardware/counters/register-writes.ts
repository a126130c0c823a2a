import type { Place } from "../parts/scan-controller.ts";
import { Command } from "../program/command.ts";
import type { Tape } from "../storage/tape.ts";

export interface StoredScroll extends Place {
  stored: number;
}

/** The writes to the colour table and the scroll register, which have no rows in the log. */
export class RegisterWrites {
  count = 0;
  /** 0 if there has been none. */
  lastStored = 0;
  /** Oldest first: those of the last two frames at least, and one before them. Every lit row was scanned with one. */
  scrolls: StoredScroll[] = [];

  constructor(private readonly frameClocks: number) {}

  add(kind: Command, { x, y }: Place, stored: number): void {
    this.count++;
    this.lastStored = stored;
    if (kind !== Command.Scroll) return;
    const { scrolls, frameClocks } = this;
    scrolls.push({ stored, x, y });
    // Old ones go a frame's worth at a time, so that the list is not copied for each write.
    if (scrolls.length > 1 && scrolls[1].stored < stored - 3 * frameClocks) {
      this.scrolls = scrolls.slice(
        scrolls.findLastIndex((scroll) => scroll.stored < stored - 2 * frameClocks),
      );
    }
  }

  keep(tape: Tape): void {
    tape.fields(this as RegisterWrites, "count", "lastStored");
    this.scrolls = [...tape.value([...this.scrolls], 8 * this.scrolls.length)];
  }
}
