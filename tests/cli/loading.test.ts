import { expect, test } from "vitest";
import { rasterlab } from "./harness.ts";

const HEAVY = ["xstate", "@lezer/cpp", "fast-png", "papaparse"];

test.each([
  ["--help", []],
  ["run -", ["xstate"]],
])("%s loads only what it needs", (args, expected) => {
  const env = { ...process.env, NODE_DEBUG: "esm" };
  const { status, stderr } = rasterlab(args.split(" "), { env, input: "pixel 0 0" });
  expect([status, HEAVY.filter((name) => stderr.includes(`node_modules/${name}/`))]).toEqual([0, expected]);
});
