import { InputError } from "../../source/problem.ts";
import type { Method, OptionSpec, ShapeCall } from "../method.ts";
import { PixelSet } from "../pixel-set.ts";
import { type ClipWindow, Op, type PixelSink } from "../sink.ts";
import { contains } from "../window.ts";
import { fillSpan } from "./span.ts";

const OPTIONS: readonly OptionSpec[] = [
  {
    name: "connect",
    meaning: "8 also spreads through corners, and so leaks through a thin outline",
    kind: "choice",
    choices: ["4", "8"],
    default: "4",
  },
  {
    name: "boundary",
    meaning: "fill up to this colour, instead of replacing the seed's colour",
    kind: "color",
    min: 0,
    max: 0xffffffff,
  },
];

/**
 * The books rely on a filled pixel's new colour to stop them coming back. Under XOR, or when the colours
 * are equal, that never ends. So the region remembers what it has read, and reads each pixel once.
 */
class Region {
  readonly window: ClipWindow;
  readonly diagonals: boolean;
  private readonly boundary: number | undefined;
  private interior: number | undefined;
  private readonly seen = new PixelSet();

  constructor(
    { options }: ShapeCall,
    private readonly sink: PixelSink,
  ) {
    if (!sink.window) throw new InputError("a flood fill needs a screen or a clip window to stop at");
    this.window = sink.window;
    this.diagonals = Number(options.connect) === 8;
    this.boundary = options.boundary === undefined ? undefined : Number(options.boundary);
  }

  /** True the first time that it is asked about a pixel in the window. */
  visit(x: number, y: number): boolean {
    this.sink.count(Op.Add, 1);
    this.sink.count(Op.Compare, 1);
    return contains(this.window, x, y) && this.seen.add(x, y);
  }

  /** The first value that it is asked about is the seed's. */
  includes(value: number): boolean {
    this.sink.count(Op.Compare, 1);
    this.interior ??= value;
    return this.boundary === undefined ? value === this.interior : value !== this.boundary;
  }
}

const SIDES = [
  [0, -1],
  [0, 1],
  [-1, 0],
  [1, 0],
];
const SIDES_AND_CORNERS = [[-1, -1], [1, -1], [-1, 1], [1, 1], ...SIDES];

export const stackFlood: Method = {
  shape: "flood",
  name: "stack",
  rule: "Pop a pixel and read it. If it is in the region, write it and push its neighbours",
  options: OPTIONS,
  listing: `
push the seed  @start
while the stack is not empty
  pop (x, y)
  if ReadPixel(x, y) is in the region
    WritePixel(x, y)  @plot
    push the neighbours not yet seen`,

  *draw(call, sink, recorder) {
    const region = new Region(call, sink);
    const neighbours = region.diagonals ? SIDES_AND_CORNERS : SIDES;
    // The stack can hold half the screen, so each pixel is packed into one number.
    const { xmin, ymin, xmax } = region.window;
    const columns = xmax - xmin + 1;
    const stack: number[] = [];
    const push = (x: number, y: number) => {
      if (region.visit(x, y)) stack.push((y - ymin) * columns + (x - xmin));
    };
    push(call.args[0], call.args[1]);
    for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
      const x = xmin + (top % columns);
      const y = ymin + Math.floor(top / columns);
      if (!region.includes(yield sink.read(x, y))) continue;
      recorder?.step({ choice: "", line: "plot", x, y, variables: { stack: stack.length } });
      sink.plot(x, y);
      for (const move of neighbours) push(x + move[0], y + move[1]);
    }
  },
};

export const spanFlood: Method = {
  shape: "flood",
  name: "span",
  rule: "Fill a whole run of a row, then search the rows on each side of it. The stack stays small",
  options: OPTIONS,
  listing: `
push the seed as a range of one pixel  @start
while the stack is not empty
  pop a range of a row
  for each run of the region that meets it
    fill the whole run  @span
    push the ranges above and below the run`,

  *draw(call, sink, recorder) {
    const region = new Region(call, sink);
    const reach = region.diagonals ? 1 : 0;
    const stack = [{ y: call.args[1], from: call.args[0], to: call.args[0] }];
    for (let range = stack.pop(); range; range = stack.pop()) {
      const { y, from, to } = range;
      for (let x = from; x <= to; x++) {
        if (!region.visit(x, y) || !region.includes(yield sink.read(x, y))) continue;
        let left = x;
        while (region.visit(left - 1, y) && region.includes(yield sink.read(left - 1, y))) left--;
        while (region.visit(x + 1, y) && region.includes(yield sink.read(x + 1, y))) x++;
        recorder?.step({
          choice: "",
          line: "span",
          x: left,
          y,
          variables: { "to x": x, stack: stack.length },
        });
        fillSpan(sink, region.window, y, left, x);
        stack.push(
          { y: y - 1, from: left - reach, to: x + reach },
          { y: y + 1, from: left - reach, to: x + reach },
        );
      }
    }
  },
};
