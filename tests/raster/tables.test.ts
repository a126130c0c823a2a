import { expect, test } from "vitest";
import tables from "../vectors/tables.json" with { type: "json" };
import { pixelsOf, trace } from "./support.ts";

test.each(tables)("$statement gives the textbook's table", ({ statement, pixels, decisions, chosen }) => {
  const result = trace(statement);
  if (pixels) expect(result.pixels).toEqual(pixels);
  else {
    expect(result.steps.map((step) => step.decision)).toEqual(decisions);
    expect(result.steps.map(({ x, y }) => [x, y])).toEqual(chosen);
  }
  expect(pixelsOf(statement)).toEqual(result.pixels);
});

test("the circle's table also has h after each update, as the course notes list it", () => {
  expect(trace("circle 0 0 10").steps.map((step) => step.next)).toEqual([-6, -1, 6, -3, 8, 5, 6]);
});

test("second-order differences are 2x + 3 and 2(x - y) + 5 throughout", () => {
  const { steps } = trace("circle 0 0 17 method=second-order");
  expect(steps).toHaveLength(12);
  for (const { x, y, variables } of steps) expect(variables).toEqual({ dE: 2 * x + 3, dSE: 2 * (x - y) + 5 });
});

test("Hearn and Baker's 8 by 6 example has their columns and their change of region", () => {
  const { steps } = trace("ellipse 0 0 8 6 method=hearn-baker");
  expect(steps.map((step) => step.variables["2b^2 x"])).toEqual([
    72, 144, 216, 288, 360, 432, 504, 576, 576, 576,
  ]);
  expect(steps.map((step) => step.variables["2a^2 y"])).toEqual([
    768, 768, 768, 640, 640, 512, 384, 256, 128, 0,
  ]);
  expect(steps.map((step) => step.region).join("")).toBe("1111111222");
  expect(steps.map((step) => step.choice).join(" ")).toBe("E E E SE E SE SE SE S S");
});
