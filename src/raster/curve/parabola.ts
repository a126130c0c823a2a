import type { Method } from "../method.ts";
import { Op } from "../sink.ts";
import { eastOrNorthEast, limitsOf, northOrNorthEast } from "./open-conic.ts";

/** F = y² - 4ax is negative inside the curve. The slope falls to 1 at (a, 2a). */
export const parabola: Method = {
  shape: "parabola",
  name: "midpoint",
  rule: "While y < 2a, d < 0: N, otherwise NE. Then d < 0: NE, otherwise E",
  listing: `
x = 0; y = 0; d = 1 - 2*a
TwoPoints(x, y)  @start
while y < 2*a
  if d < 0
    d += 2*y + 3; y += 1  @N
  else
    d += 2*y + 3 - 4*a; x += 1; y += 1  @NE
  TwoPoints(x, y)
d = (y + 1/2)² - 4*a*(x + 1)
until x or y gets to reach
  if d < 0
    d += 2*y + 2 - 4*a; x += 1; y += 1  @NE2
  else
    d -= 4*a; x += 1  @E
  TwoPoints(x, y)`,

  draw(call, sink, recorder) {
    const [cx, cy, a] = call.args;
    const [xEnd, yEnd] = limitsOf(call, sink);
    let x = 0;
    let y = 0;
    let d = 1 - 2 * a;
    const twoPoints = () => {
      sink.count(Op.Add, 3);
      sink.plot(cx + x, cy + y);
      if (y > 0) sink.plot(cx + x, cy - y);
    };
    sink.count(Op.Shift, 2);
    sink.count(Op.Add, 1);
    recorder?.setup({
      decision: "d",
      centre: [cx, cy],
      regionBoundary: [
        [0, 2 * a],
        [2 * a, 2 * a],
      ],
      constants: [
        { name: "4a", value: 4 * a },
        { name: "d1", formula: "1 - 2a", value: d },
      ],
    });
    twoPoints();

    while (y < 2 * a && x < xEnd && y < yEnd) {
      const tested = d;
      if (d < 0) {
        d += 2 * y + 3;
      } else {
        d += 2 * y + 3 - 4 * a;
        x++;
      }
      y++;
      sink.count(Op.Mul, 1);
      sink.count(Op.Add, tested < 0 ? 3 : 5);
      sink.count(Op.Compare, 4);
      recorder?.step({ decision: tested, next: d, ...northOrNorthEast(x, y, tested < 0) });
      twoPoints();
    }
    if (x >= xEnd || y >= yEnd) return;

    d = (y + 0.5) ** 2 - 4 * a * (x + 1);
    sink.count(Op.Mul, 1);
    sink.count(Op.Add, 1);
    sink.count(Op.FMul, 1);
    sink.count(Op.FAdd, 2);
    recorder?.setup({ constants: [{ name: "d2", formula: `F(${x + 1}, ${y + 0.5})`, value: d }] });

    while (x < xEnd && y < yEnd) {
      const tested = d;
      if (d < 0) {
        d += 2 * y + 2 - 4 * a;
        y++;
        sink.count(Op.Mul, 1);
      } else {
        d -= 4 * a;
      }
      x++;
      sink.count(Op.Add, tested < 0 ? 4 : 1);
      sink.count(Op.FAdd, 2);
      sink.count(Op.Round, 1);
      sink.count(Op.Compare, 2);
      recorder?.step({ decision: tested, next: d, ...eastOrNorthEast(x, y, tested >= 0) });
      twoPoints();
    }
  },
};
