import type { Method } from "./method.ts";

export const pixel: Method = {
  shape: "pixel",
  name: "direct",
  rule: "one write, with no arithmetic",
  listing: "WritePixel(x, y)  @plot",
  draw({ args }, sink, recorder) {
    recorder?.step({ choice: "", x: args[0], y: args[1], line: "plot" });
    sink.plot(args[0], args[1]);
  },
};
