import { round } from "../arithmetic.ts";
import type { Method } from "../method.ts";
import { Mirror } from "../mirror.ts";
import { SYMMETRY } from "../options.ts";
import { Op } from "../sink.ts";
import { circleSetup } from "./setup.ts";

export const sqrtCircle: Method = {
  shape: "circle",
  name: "sqrt",
  rule: "y = round(sqrt(R^2 - x^2)) for x = 0 to R, mirrored four ways",
  options: [SYMMETRY],
  listing: `
for x = 0 to R
  y = round(sqrt(R² - x²))
  FourPoints(x, y)  @plot`,

  draw(call, sink, recorder) {
    const R = call.args[2];
    const mirror = new Mirror(call, sink);
    sink.count(Op.Mul, 1);
    recorder?.setup(circleSetup(call, undefined, { name: "R^2", value: R * R }));
    for (let x = 0; x <= R; x++) {
      const y = Math.sqrt(R * R - x * x);
      sink.count(Op.Mul, 1);
      sink.count(Op.Add, 2);
      sink.count(Op.Sqrt, 1);
      sink.count(Op.Round, 2);
      sink.count(Op.Compare, 1);
      recorder?.step({ choice: "", line: "plot", x, y: round(y), variables: { "sqrt(R^2 - x^2)": y } });
      mirror.fourWays(x, round(y));
    }
  },
};
