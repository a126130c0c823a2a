import type { Method } from "../method.ts";
import { eastOrSouthEast, Mirror } from "../mirror.ts";
import { BITS, SYMMETRY } from "../options.ts";
import { registerFor } from "../register.ts";
import { Op } from "../sink.ts";
import { circleSetup } from "./setup.ts";

// Local names, because an inner loop pays for each look-up through an import.
const { Add, Compare, Mul } = Op;

/** With h = d - 1/4 the test would be h < -1/4. But h is always whole, so h < 0 says the same. */
export const midpointCircle: Method = {
  shape: "circle",
  name: "midpoint",
  rule: "h < 0: E, h += 2x + 3. Otherwise SE, h += 2(x - y) + 5",
  options: [SYMMETRY, BITS],
  listing: `
x = 0; y = R; h = 1 - R
CirclePoints(x, y)  @start
while y > x
  if h < 0
    h += 2*x + 3; x += 1  @E
  else
    h += 2*(x - y) + 5; x += 1; y -= 1  @SE
  CirclePoints(x, y)`,

  draw(call, sink, recorder) {
    const R = call.args[2];
    const mirror = new Mirror(call, sink);
    const register = registerFor(call);
    let x = 0;
    let y = R;
    let h = 1 - R;
    if (register) h = register.wrap(h);
    sink.count(Add, 1);
    recorder?.setup(circleSetup(call, "h", { name: "h0", formula: "1 - R", value: h }));
    mirror.eightWays(x, y);

    while (y > x) {
      const tested = h;
      if (h < 0) {
        h += 2 * x + 3;
        sink.count(Add, 3);
      } else {
        h += 2 * (x - y) + 5;
        y--;
        sink.count(Add, 5);
      }
      x++;
      sink.count(Mul, 1);
      sink.count(Compare, 2);
      if (register) h = register.wrap(h);
      recorder?.step({
        decision: tested,
        next: h,
        overflow: register?.overflowed,
        ...eastOrSouthEast(x, y, tested < 0),
      });
      mirror.eightWays(x, y);
    }
  },
};
