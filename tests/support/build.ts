import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DIST = join(ROOT, process.env.RASTERLAB_DIST ?? "dist");

/** Once in a run, however many projects ask for it. */
export function build(part) {
  globalThis.builtParts ??= new Set();
  if (globalThis.builtParts.has(part)) return;
  globalThis.builtParts.add(part);
  execFileSync(process.execPath, [join(ROOT, "scripts/build.mjs"), part], { stdio: "inherit" });
}
