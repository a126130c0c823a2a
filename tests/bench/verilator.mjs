import { execFileSync, spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./support.mjs";

/** Builds the baseline, and returns a function that runs it and gives its clocks a second; or null without Verilator. */
export function buildBaseline() {
  if (spawnSync("verilator", ["--version"]).status !== 0) return null;
  const folder = join(ROOT, "node_modules/.cache/verilator");
  cpSync(join(ROOT, "tests/bench/verilator"), folder, { recursive: true });
  const flags = "-O3 --cc display.v --exe main.cpp --build -CFLAGS -O2".split(" ");
  execFileSync("verilator", flags, { cwd: folder, stdio: "pipe" });
  return () => Number.parseFloat(execFileSync(join(folder, "obj_dir/Vdisplay"), { encoding: "utf8" }));
}
