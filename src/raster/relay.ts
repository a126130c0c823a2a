import { PixelSet } from "./pixel-set.ts";
import type { ClipWindow, Op, PixelSink } from "./sink.ts";

/** Passes everything on to another sink. A subclass changes one thing. */
export class Relay implements PixelSink {
  readonly window: ClipWindow | null;
  readonly color: number;

  constructor(protected readonly sink: PixelSink) {
    this.window = sink.window;
    this.color = sink.color;
  }

  plot(x: number, y: number): void {
    this.sink.plot(x, y);
  }

  blend(x: number, y: number, coverage: number): void {
    this.sink.blend(x, y, coverage);
  }

  read(x: number, y: number): undefined {
    this.sink.read(x, y);
  }

  count(op: Op, times: number): void {
    this.sink.count(op, times);
  }

  skip(pixels: number): void {
    this.sink.skip(pixels);
  }
}

/** Drops a pixel that it has already passed on, so that corners and crossings survive XOR. */
export class EachPixelOnce extends Relay {
  private readonly seen = new PixelSet();

  override plot(x: number, y: number): void {
    if (this.seen.add(x, y)) this.sink.plot(x, y);
  }
}
