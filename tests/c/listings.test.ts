import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compileC } from "../../src/c/compile.ts";
import { traceShape } from "../../src/raster/trace.ts";
import { drain } from "./run.ts";

const folder = new URL("../../public/listings/", import.meta.url);
const near = fc.integer({ min: -12, max: 12 });
const coordinate = fc.oneof(near, fc.integer({ min: -300, max: 300 }));
const radius = fc.oneof(fc.nat(12), fc.nat(200));
const INPUTS = {
  line: [
    fc.tuple(coordinate, coordinate, coordinate, coordinate),
    [0, 0, 8, 3],
    [8, 3, 0, 0],
    [2, 2, 2, 2],
    [1, 5, 1, -4],
  ],
  circle: [fc.tuple(near, near, radius), [0, 0, 0], [0, 0, 1], [0, 0, 10]],
  ellipse: [
    fc.tuple(near, near, radius, radius),
    [0, 0, 20, 1],
    [0, 0, 2, 60],
    [0, 0, 7, 5],
    [0, 0, 960, 540],
    [0, 0, 0, 4],
  ],
};
const METHODS = {
  line: ["direct", "dda", "bresenham", "midpoint"],
  circle: ["sqrt", "polar", "midpoint-real", "midpoint", "second-order", "bresenham"],
  ellipse: ["midpoint", "hearn-baker", "integer"],
};
const LISTINGS = Object.entries(METHODS).flatMap(([shape, names]) => names.map((method) => [shape, method]));

test("every listing is tested", () => {
  expect(readdirSync(folder).sort()).toEqual(LISTINGS.map((names) => `${names.join("-")}.c`).sort());
});

describe.each(LISTINGS)("%s %s", (shape, method) => {
  const source = readFileSync(new URL(`${shape}-${method}.c`, folder), "utf8");
  const compiled = compileC(source, { set: { mode: "2000x1200", origin: "center" } });
  const trace = (args) => traceShape({ shape, args, options: { method } });

  test("plots the built-in method's pixels, in its order", () => {
    const [inputs, ...examples] = INPUTS[shape];
    const property = fc.property(inputs, (args) => {
      const { pixels, failure, program } = drain(compiled.start({ input: args.join(" ") }), compiled.config);
      expect([failure, program.warnings]).toEqual([undefined, []]);
      const expected = trace(args).pixels.map(([x, y]) => `${1000 + x},${600 - y},15`);
      expect(pixels.join(" ")).toBe(expected.join(" "));
    });
    fc.assert(property, { seed: 6, numRuns: 150, examples: examples.map((args) => [args]) });
  });

  test("takes the marked lines that the built-in method's steps name", () => {
    const labels = source.split("\n").map((line) => /\/\/ @(\w+)$/.exec(line)?.[1]);
    const program = compiled.start();
    const taken: string[] = [];
    let previous = 0;
    for (program.pauseAt = 0; drain(program, compiled.config).status === "blocked"; program.pauseAt++) {
      if (program.depth > 0) continue;
      const label = labels[program.line - 1];
      if (label && label !== "start" && program.line !== previous) taken.push(label);
      previous = program.line;
    }
    const { steps } = trace(compiled.input.split(" ").map(Number));
    expect(taken).toEqual(steps.map((step) => step.line ?? step.choice));
  });
});
