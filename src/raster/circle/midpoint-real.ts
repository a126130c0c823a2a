import type { Method } from "../method.ts";
import { eastOrSouthEast, Mirror } from "../mirror.ts";
import { SYMMETRY } from "../options.ts";
import { Op } from "../sink.ts";
import { circleSetup } from "./setup.ts";

/** d is F(x + 1, y - 1/2), where F = x² + y² - R² is negative inside the circle. */
export const midpointRealCircle: Method = {
  shape: "circle",
  name: "midpoint-real",
  rule: "d < 0: E, d += 2x + 3. Otherwise SE, d += 2(x - y) + 5",
  options: [SYMMETRY],
  listing: `
x = 0; y = R; d = 5/4 - R
CirclePoints(x, y)  @start
while y > x
  if d < 0
    d += 2*x + 3; x += 1  @E
  else
    d += 2*(x - y) + 5; x += 1; y -= 1  @SE
  CirclePoints(x, y)`,

  draw(call, sink, recorder) {
    const R = call.args[2];
    const mirror = new Mirror(call, sink);
    let x = 0;
    let y = R;
    let d = 5 / 4 - R;
    sink.count(Op.Round, 1);
    sink.count(Op.FAdd, 1);
    recorder?.setup(circleSetup(call, "d", { name: "d0", formula: "5/4 - R", value: d }));
    mirror.eightWays(x, y);

    while (y > x) {
      const tested = d;
      if (d < 0) {
        d += 2 * x + 3;
        sink.count(Op.Add, 2);
      } else {
        d += 2 * (x - y) + 5;
        y--;
        sink.count(Op.Add, 4);
      }
      x++;
      sink.count(Op.Mul, 1);
      sink.count(Op.Round, 1);
      sink.count(Op.FAdd, 2);
      sink.count(Op.Compare, 1);
      recorder?.step({ decision: tested, next: d, ...eastOrSouthEast(x, y, tested < 0) });
      mirror.eightWays(x, y);
    }
  },
};
