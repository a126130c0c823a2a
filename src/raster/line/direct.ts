import { round } from "../arithmetic.ts";
import type { Method } from "../method.ts";
import { Op } from "../sink.ts";
import { clipStretch } from "./octant.ts";
import { drawWithoutDecisions } from "./shortcut.ts";

export const directLine: Method = {
  shape: "line",
  name: "direct",
  rule: "y = round(mx + b) for each x",
  listing: `
m = dy / dx; b = y0 - m*x0  @start
for x = x0 to x1
  WritePixel(x, round(m*x + b))  @plot`,

  draw(call, sink, recorder) {
    const [x0, y0, x1, y1] = call.args;
    const dx = x1 - x0;
    const dy = y1 - y0;
    if (dx === 0) {
      recorder?.note("A vertical line has no slope, so it is a special case.");
      drawWithoutDecisions(call, sink, true, recorder);
      return;
    }
    const sign = Math.sign(dx);
    // mx + b over one denominator, so that a half is exactly a half, as it is when worked by hand.
    const lineAt = (x: number) => (dy * (x - x0) + y0 * dx) / dx;
    sink.count(Op.Add, 2);
    sink.count(Op.Compare, 2);
    sink.count(Op.Round, 4);
    sink.count(Op.FDiv, 1);
    sink.count(Op.FMul, 1);
    sink.count(Op.FAdd, 1);
    recorder?.setup({
      constants: [
        { name: "m", formula: `${dy} / ${dx}`, value: dy / dx },
        { name: "b", formula: "y0 - m x0", value: lineAt(0) },
      ],
    });
    if (Math.abs(dy) > Math.abs(dx))
      recorder?.note("The line is steep, so one pixel for each x leaves gaps.");

    const { first, last } = clipStretch(sink, Math.abs(dx), (k) => [
      x0 + sign * k,
      round(lineAt(x0 + sign * k)),
    ]);
    for (let k = first; k <= last; k++) {
      const x = x0 + sign * k;
      const y = lineAt(x);
      sink.count(Op.FMul, 1);
      sink.count(Op.FAdd, 1);
      sink.count(Op.Round, 2); // x to floating point, and y back
      sink.count(Op.Add, 1);
      sink.count(Op.Compare, 1);
      recorder?.step({ choice: "", line: "plot", x, y: round(y), variables: { "mx + b": y } });
      sink.plot(x, round(y));
    }
  },
};
