// The unit tests share their modules. A method that one file left behind would change the cases of whichever came next.
import { afterAll, expect } from "vitest";
import { methodsFor, SHAPES } from "../../src/raster/registry.ts";

const allMethods = () =>
  SHAPES.flatMap(({ name }) => methodsFor(name).map((method) => `${name} ${method.name}`));
const before = allMethods();

afterAll(() => {
  expect(allMethods(), "this file belongs in STATEFUL, in vitest.config.ts").toEqual(before);
});
