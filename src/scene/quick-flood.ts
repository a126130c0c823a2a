// A flood's outcome without its journey: the picture that it leaves, and how many reads and writes it takes.
import type { CommandBuffer } from "../../hardware/program/commands.ts";
import type { Pages } from "../../hardware/storage/pages.ts";
import { toDevice } from "../program/origin.ts";
import type { Pen } from "../program/pen.ts";
import type { ShapeCall } from "../raster/method.ts";

export class QuickFlood {
  /** By pixel: the number of the last flood that read it. */
  private readonly readBy: Uint32Array;
  private floods = 0;

  /** The buffer gives the clip window. */
  constructor(
    private readonly memory: Pages,
    private readonly commands: CommandBuffer,
  ) {
    this.readBy = new Uint32Array(memory.pages[0].length);
  }

  /** Gives the accesses. Both flood methods read the region and its border once each, and write the region. */
  fill({ args, options }: ShapeCall, { axes, color, op }: Pen): number {
    const { memory, readBy } = this;
    const { left, top, right, bottom, config } = this.commands;
    const { width } = config.memory;
    const page = memory.pages[memory.back];
    const [seedX, seedY] = toDevice(axes, args[0], args[1]);
    const isBounded = options.boundary !== undefined;
    const sought = isBounded ? Number(options.boundary) : page[seedY * width + seedX];
    const reach = Number(options.connect) === 8 ? 1 : 0;
    const value = color & (2 ** config.depth - 1);
    const flood = ++this.floods;
    let accesses = 0;

    const takes = (at: number): boolean => {
      if (readBy[at] === flood) return false;
      readBy[at] = flood;
      accesses++;
      return (page[at] === sought) !== isBounded;
    };

    const ranges = [{ y: seedY, from: seedX, to: seedX }];
    for (let range = ranges.pop(); range; range = ranges.pop()) {
      const { y, from, to } = range;
      if (y < top || y > bottom) continue;
      const row = y * width;
      for (let x = Math.max(from, left), last = Math.min(to, right); x <= last; x++) {
        if (!takes(row + x)) continue;
        let first = x;
        while (first > left && takes(row + first - 1)) first--;
        while (x < right && takes(row + x + 1)) x++;
        for (let at = row + first; at <= row + x; at++) page[at] = memory.combine(page[at], value, op, 0);
        accesses += x - first + 1;
        ranges.push(
          { y: y - 1, from: first - reach, to: x + reach },
          { y: y + 1, from: first - reach, to: x + reach },
        );
      }
    }
    return accesses;
  }
}
