import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DIST = join(ROOT, process.env.RASTERLAB_DIST ?? "dist");

export function build(part) {
  execFileSync(process.execPath, [join(ROOT, "scripts/build.mjs"), part], { stdio: "inherit" });
}
