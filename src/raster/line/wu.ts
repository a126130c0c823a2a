import type { Method } from "../method.ts";
import { Op } from "../sink.ts";
import { clipStretch, Octant } from "./octant.ts";

/** The line's height is kept as a whole part `y` and a fraction `error / dx`, so that it cannot drift. */
export const wuLine: Method = {
  shape: "line",
  name: "wu",
  rule: "The two pixels that straddle the line share its brightness: the nearer gets more",
  listing: `
error = 0  @start
for x = x0 to x1
  f = error / dx
  BlendPixel(x, y, 1 - f); BlendPixel(x, y + 1, f)  @plot
  error += dy
  if error >= dx
    error -= dx; y += 1`,

  draw(call, sink, recorder) {
    const line = new Octant(call.args, false);
    const { dx, dy } = line;
    const run = Math.max(dx, 1);
    sink.count(Op.Add, 2);
    sink.count(Op.Compare, 4);
    sink.count(Op.Round, 1);
    sink.count(Op.FDiv, 1);
    recorder?.setup({ constants: [{ name: "gradient", formula: `${dy} / ${run}`, value: dy / run }] });

    const { first, last } = clipStretch(sink, dx, (k) => line.at(k, Math.floor((k * dy) / run)), 1);
    let y = Math.floor((first * dy) / run);
    let error = (first * dy) % run;
    for (let x = first; x <= last; x++) {
      const f = error / run;
      const near = line.at(x, y);
      const far = line.at(x, y + 1);
      sink.count(Op.Round, 1);
      sink.count(Op.FMul, 1); // by 1/dx, found once
      sink.count(Op.FAdd, 1);
      recorder?.step({
        choice: "",
        line: "plot",
        x: near[0],
        y: near[1],
        candidates: [near, far],
        variables: { "1 - f": 1 - f, neighbour: `(${far[0]}, ${far[1]})`, f },
      });
      sink.blend(near[0], near[1], 1 - f);
      if (error > 0) sink.blend(far[0], far[1], f);
      error += dy;
      sink.count(Op.Add, error >= run ? 5 : 3);
      sink.count(Op.Compare, 3);
      if (error >= run) {
        error -= run;
        y++;
      }
    }
  },
};
