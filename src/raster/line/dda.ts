import { addRepeatedly, round } from "../arithmetic.ts";
import type { Method } from "../method.ts";
import { Op } from "../sink.ts";
import { clipStretch } from "./octant.ts";

export const ddaLine: Method = {
  shape: "line",
  name: "dda",
  rule: "L = max(|dx|, |dy|). Add dx/L to x and dy/L to y, and round both",
  listing: `
L = max(abs(dx), abs(dy))
xInc = dx / L; yInc = dy / L; x = x0; y = y0  @start
repeat L + 1 times
  WritePixel(round(x), round(y))  @plot
  x += xInc; y += yInc`,

  draw(call, sink, recorder) {
    const [x0, y0, x1, y1] = call.args;
    const L = Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0));
    const xInc = L === 0 ? 0 : (x1 - x0) / L;
    const yInc = L === 0 ? 0 : (y1 - y0) / L;
    sink.count(Op.Add, 2);
    sink.count(Op.Compare, 3);
    sink.count(Op.Round, 5);
    sink.count(Op.FDiv, L === 0 ? 0 : 2);
    recorder?.setup({
      constants: [
        { name: "L", formula: "max(|dx|, |dy|)", value: L },
        { name: "xInc", formula: "dx / L", value: xInc },
        { name: "yInc", formula: "dy / L", value: yInc },
      ],
    });

    const { first, last } = clipStretch(sink, L, (k) => [
      round(addRepeatedly(x0, xInc, k)),
      round(addRepeatedly(y0, yInc, k)),
    ]);
    let x = addRepeatedly(x0, xInc, first);
    let y = addRepeatedly(y0, yInc, first);
    for (let k = first; k <= last; k++) {
      if (k > first) {
        x += xInc;
        y += yInc;
        sink.count(Op.FAdd, 2);
        sink.count(Op.Add, 1);
        sink.count(Op.Compare, 1);
      }
      sink.count(Op.Round, 2);
      recorder?.step({
        choice: "",
        line: "plot",
        x: round(x),
        y: round(y),
        variables: { "real x": x, "real y": y },
      });
      sink.plot(round(x), round(y));
    }
  },
};
