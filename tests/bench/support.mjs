import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DIST = join(ROOT, process.env.RASTERLAB_DIST ?? "dist");

const node = (...args) =>
  JSON.parse(
    execFileSync(process.execPath, args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }),
  );

export const runEngine = (workload, mode, size, ...more) =>
  node(join(ROOT, "tests/bench/engine.mjs"), DIST, workload, mode, String(size), ...more);

/** Calls a module's `measure` in a new process, so that no other work has shaped its compiled code. */
export function measureApart(file) {
  const call = "console.log(JSON.stringify(await (await import(process.argv[1])).measure(process.argv[2])))";
  return node("--input-type=module", "-e", call, new URL(file, import.meta.url).href, DIST);
}

export const medianBy = (items, value) => items.toSorted((a, b) => value(a) - value(b))[items.length >> 1];
