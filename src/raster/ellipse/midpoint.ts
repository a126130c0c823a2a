import type { Method } from "../method.ts";
import { eastOrSouthEast, Mirror, southOrSouthEast } from "../mirror.ts";
import { type Register, registerFor } from "../register.ts";
import { Op } from "../sink.ts";
import { ELLIPSE_OPTIONS, ellipseSetup, finishTips, region2Start } from "./common.ts";

// Local names, because an inner loop pays for each look-up through an import.
const { Add, Compare, FAdd, FMul, Mul, Round } = Op;

/** Whether the curve is still shallower than 45 degrees at the next midpoint. */
function inRegion1(a2: number, b2: number, x: number, y: number, register?: Register): boolean {
  if (!register) return a2 * (y - 0.5) > b2 * (x + 1);
  // Wrapped products could keep the test true for ever, so the loop also stops at the quadrant's edges.
  return y > 0 && x * x < a2 && register.wrap(a2 * (y - 0.5)) > register.wrap(b2 * (x + 1));
}

/** Foley, van Dam, Feiner and Hughes's version. */
export const midpointEllipse: Method = {
  shape: "ellipse",
  name: "midpoint",
  rule: "While a^2 (y - 1/2) > b^2 (x + 1), d < 0: E, otherwise SE. Then d < 0: SE, otherwise S",
  options: ELLIPSE_OPTIONS,
  listing: `
x = 0; y = b; d = b² - a²*b + a²/4
EllipsePoints(x, y)  @start
while a²*(y - 1/2) > b²*(x + 1)
  if d < 0
    d += b²*(2*x + 3); x += 1  @E
  else
    d += b²*(2*x + 3) + a²*(2 - 2*y); x += 1; y -= 1  @SE
  EllipsePoints(x, y)
d = b²*(x + 1/2)² + a²*(y - 1)² - a²*b²
while y > 0
  if d < 0
    d += b²*(2*x + 2) + a²*(3 - 2*y); x += 1; y -= 1  @SE2
  else
    d += a²*(3 - 2*y); y -= 1  @S
  EllipsePoints(x, y)`,

  draw(call, sink, recorder) {
    const a = call.args[2];
    const b = call.args[3];
    const a2 = a * a;
    const b2 = b * b;
    const mirror = new Mirror(call, sink);
    const register = registerFor(call);
    let x = 0;
    let y = b;
    let d = b2 - a2 * b + a2 / 4;
    if (register) d = register.wrap(d);
    sink.count(Mul, 3);
    sink.count(Add, 1);
    sink.count(FMul, 1);
    sink.count(FAdd, 1);
    recorder?.setup(
      ellipseSetup(call, {
        decision: "d",
        constants: [
          { name: "start", value: `(0, ${b})` },
          { name: "a^2", value: a2 },
          { name: "b^2", value: b2 },
          { name: "d1", formula: "b^2 - a^2 b + a^2/4", value: d },
        ],
      }),
    );
    mirror.fourWays(x, y);

    while (inRegion1(a2, b2, x, y, register)) {
      const tested = d;
      if (d < 0) {
        d += b2 * (2 * x + 3);
        sink.count(Mul, 3);
        sink.count(Add, 3);
      } else {
        d += b2 * (2 * x + 3) + a2 * (2 - 2 * y);
        y--;
        sink.count(Mul, 5);
        sink.count(Add, 6);
      }
      x++;
      sink.count(FMul, 1);
      sink.count(FAdd, 4);
      sink.count(Round, 3);
      if (register) d = register.wrap(d);
      recorder?.step({
        decision: tested,
        next: d,
        region: 1,
        variables: { "a^2(y-1/2)": a2 * (y - 0.5), "b^2(x+1)": b2 * (x + 1) },
        overflow: register?.overflowed,
        ...eastOrSouthEast(x, y, tested < 0),
      });
      mirror.fourWays(x, y);
    }

    d = region2Start(a2, b2, x, y, register);
    sink.count(Mul, 3);
    sink.count(Add, 2);
    sink.count(FMul, 2);
    sink.count(FAdd, 2);
    if (y > 0) recorder?.setup({ constants: [{ name: "d2", formula: `F(${x + 0.5}, ${y - 1})`, value: d }] });

    while (y > 0) {
      const tested = d;
      if (d < 0) {
        d += b2 * (2 * x + 2) + a2 * (3 - 2 * y);
        x++;
        sink.count(Mul, 4);
        sink.count(Add, 5);
      } else {
        d += a2 * (3 - 2 * y);
        sink.count(Mul, 2);
        sink.count(Add, 2);
      }
      y--;
      sink.count(FAdd, 2);
      sink.count(Round, 1);
      sink.count(Compare, 1);
      if (register) d = register.wrap(d);
      recorder?.step({
        decision: tested,
        next: d,
        region: 2,
        line: tested < 0 ? "SE2" : "S",
        overflow: register?.overflowed,
        ...southOrSouthEast(x, y, tested >= 0),
      });
      mirror.fourWays(x, y);
    }
    finishTips(call, sink, mirror, x, false, recorder);
  },
};
