import type { Method } from "../method.ts";
import { Mirror } from "../mirror.ts";
import { Op } from "../sink.ts";
import { eastOrNorthEast, limitsOf, northOrNorthEast } from "./open-conic.ts";

/** F = b²x² - a²y² - a²b² is negative between the branches. If b > a the slope never falls to 1. */
export const hyperbola: Method = {
  shape: "hyperbola",
  name: "midpoint",
  rule: "While b^2 (x + 1/2) > a^2 (y + 1), d < 0: NE, otherwise N. Then d > 0: NE, otherwise E",
  listing: `
x = a; y = 0; d = b²*(a + 1/4) - a²
FourPoints(x, y)  @start
while b²*(x + 1/2) > a²*(y + 1)
  if d < 0
    d += b²*(2*x + 2) - a²*(2*y + 3); x += 1; y += 1  @NE
  else
    d -= a²*(2*y + 3); y += 1  @N
  FourPoints(x, y)
d += b²*(x + 3/4) + a²*(y + 3/4)
until x or y gets to reach
  if d > 0
    d += b²*(2*x + 3) - a²*(2*y + 2); x += 1; y += 1  @NE2
  else
    d += b²*(2*x + 3); x += 1  @E
  FourPoints(x, y)`,

  draw(call, sink, recorder) {
    const [cx, cy, a, b, reach] = call.args;
    if (reach < a) {
      recorder?.note(`Nothing is drawn: the vertices are ${a} from the centre, beyond a reach of ${reach}.`);
      return;
    }
    const [xEnd, yEnd] = limitsOf(call, sink);
    const a2 = a * a;
    const b2 = b * b;
    const mirror = new Mirror(call, sink);
    let x = a;
    let y = 0;
    let d = b2 * (a + 0.25) - a2;
    sink.count(Op.Mul, 2);
    sink.count(Op.FMul, 1);
    sink.count(Op.FAdd, 2);
    recorder?.setup({
      decision: "d",
      centre: [cx, cy],
      regionBoundary:
        b < a
          ? [
              [0, 0],
              [reach, (reach * b2) / a2],
            ]
          : undefined,
      constants: [
        { name: "start", value: `(${a}, 0)` },
        { name: "a^2", value: a2 },
        { name: "b^2", value: b2 },
        { name: "d1", formula: "b^2 (a + 1/4) - a^2", value: d },
      ],
    });
    mirror.fourWays(x, y);

    while (b2 * (x + 0.5) > a2 * (y + 1) && x < xEnd && y < yEnd) {
      const tested = d;
      if (d < 0) {
        d += b2 * (2 * x + 2) - a2 * (2 * y + 3);
        x++;
      } else {
        d -= a2 * (2 * y + 3);
      }
      y++;
      sink.count(Op.Mul, tested < 0 ? 5 : 3);
      sink.count(Op.Add, tested < 0 ? 6 : 3);
      sink.count(Op.FMul, 1);
      sink.count(Op.FAdd, 4);
      sink.count(Op.Round, 3);
      sink.count(Op.Compare, 2);
      recorder?.step({ decision: tested, next: d, ...northOrNorthEast(x, y, tested >= 0) });
      mirror.fourWays(x, y);
    }
    if (x >= xEnd || y >= yEnd) return;

    // From F(x + 1/2, y + 1) to F(x + 1, y + 1/2). F's own terms are too large for a double.
    d += b2 * (x + 0.75) + a2 * (y + 0.75);
    sink.count(Op.FMul, 2);
    sink.count(Op.FAdd, 4);
    recorder?.setup({ constants: [{ name: "d2", formula: `F(${x + 1}, ${y + 0.5})`, value: d }] });

    while (x < xEnd && y < yEnd) {
      const tested = d;
      if (d > 0) {
        d += b2 * (2 * x + 3) - a2 * (2 * y + 2);
        y++;
      } else {
        d += b2 * (2 * x + 3);
      }
      x++;
      sink.count(Op.Mul, tested > 0 ? 4 : 2);
      sink.count(Op.Add, tested > 0 ? 5 : 2);
      sink.count(Op.FAdd, 2);
      sink.count(Op.Round, 1);
      sink.count(Op.Compare, 2);
      recorder?.step({ decision: tested, next: d, ...eastOrNorthEast(x, y, tested <= 0) });
      mirror.fourWays(x, y);
    }
  },
};
