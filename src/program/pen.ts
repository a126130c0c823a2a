import { Command, placeOf } from "../../hardware/program/command.ts";
import type { CommandBuffer } from "../../hardware/program/commands.ts";
import { SizeCounter } from "../raster/hidden.ts";
import type { ClipWindow, Op, PixelSink, Stair } from "../raster/sink.ts";
import type { Axes } from "./origin.ts";

/** The sink that joins an algorithm to the hardware: scene pixels in, device commands out. */
export class Pen implements PixelSink {
  op = Command.Replace;
  readonly sizes = new SizeCounter();

  constructor(
    private readonly commands: CommandBuffer,
    public axes: Axes,
    public color: number,
  ) {}

  get window(): ClipWindow {
    const { left, top, right, bottom } = this.commands;
    const { x0, y0, ySign } = this.axes;
    return ySign === 1
      ? { xmin: left - x0, ymin: top - y0, xmax: right - x0, ymax: bottom - y0, yDown: true }
      : { xmin: left - x0, ymin: y0 - bottom, xmax: right - x0, ymax: y0 - top };
  }

  plot(x: number, y: number): void {
    const { x0, y0, ySign } = this.axes;
    this.commands.write(x0 + x, ySign === 1 ? y0 + y : y0 - y, this.color, this.op);
  }

  span(left: number, right: number, y: number, each: readonly Op[]): void {
    const { x0, y0, ySign } = this.axes;
    this.commands.span(x0 + left, x0 + right, ySign === 1 ? y0 + y : y0 - y, this.color, this.op, each);
  }

  stairs(x: number, y: number, steps: number, decision: number, straight: Stair, diagonal: Stair): void {
    const { commands } = this;
    const { x0, y0, ySign } = this.axes;
    const first = commands.reservePath(steps);
    const { pathPlaces, pathClocks } = commands;
    const move = (placeOf(0, ySign * diagonal.y) + diagonal.x) | 0;
    const change = diagonal.change | 0;
    const price = commands.priceOf(diagonal.operations);
    // What a straight step has more of. A mask chooses it, since a branch would often be guessed wrong.
    const moreMove = (placeOf(0, ySign * straight.y) + straight.x - move) | 0;
    const moreChange = (straight.change - change) | 0;
    const morePrice = commands.priceOf(straight.operations) - price;
    let place = placeOf(x0 + x, y0 + ySign * y);
    let straights = 0;
    for (let at = first | 0, end = (first + steps) | 0, value = decision | 0; at < end; at++) {
      const isStraight = value >> 31;
      place = (place + move + (moreMove & isStraight)) | 0;
      value = (value + change + (moreChange & isStraight)) | 0;
      straights = (straights - isStraight) | 0;
      pathPlaces[at] = place;
      pathClocks[at] = (price + (morePrice & isStraight)) | 0;
    }
    for (const op of straight.operations) commands.operations[op] += straights;
    for (const op of diagonal.operations) commands.operations[op] += steps - straights;
  }

  blend(x: number, y: number, coverage: number): void {
    const { x0, y0, ySign } = this.axes;
    const alpha = Math.round(255 * Math.min(1, Math.max(0, coverage)));
    this.commands.blend(x0 + x, ySign === 1 ? y0 + y : y0 - y, this.color, alpha);
  }

  read(x: number, y: number): undefined {
    const { x0, y0, ySign } = this.axes;
    this.commands.read(x0 + x, ySign === 1 ? y0 + y : y0 - y);
  }

  count(op: Op, times: number): void {
    this.commands.count(op, times);
  }

  spend(clocks: number): void {
    this.commands.spend(clocks);
  }

  skip(pixels: number): void {
    this.commands.clipped += pixels;
  }
}
