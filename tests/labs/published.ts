import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { LABS, SOLUTION_FILES, solution } from "./support.ts";

/** Spacing, and the way that a bundler writes it, must not hide a copy. */
const squeeze = (text) => text.replace(/\\[nrt]|\s/g, "").toLowerCase();

/** The solutions that can be found in these folders: whole, or by their function with a body that is not the starter's. */
export function solutionsIn(folders) {
  const published = folders
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => statSync(path).isFile())
    .map((path) => squeeze(readFileSync(path, "utf8")))
    .join("\n");
  return SOLUTION_FILES.filter(([id, file]) => {
    const { functionName } = LABS.find((lab) => lab.id === id);
    const text = solution(id, file);
    const from = functionName ? text.search(new RegExp(`\\b${functionName} ?\\([^)]*\\)\\s*\\{`)) : 0;
    return published.includes(squeeze(text.slice(from)));
  }).map((names) => names.join("/"));
}
