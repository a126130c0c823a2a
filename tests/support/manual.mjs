// The README and docs, as things to run.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

export const textOf = (page) => readFileSync(join(ROOT, page), "utf8").replaceAll("\r\n", "\n");

/** Fenced blocks. One with `title="name"` is a file that the page's commands use. */
export function blocksOf(page) {
  const fences = textOf(page).matchAll(/^```(\w*)(?: title="([^"]+)")?\n(.*?)^```$/gms);
  return [...fences].map(([, language, title, code]) => ({ language, title, code }));
}

/**
 * Compiles a sample as strict TypeScript in a folder where `rasterlab` is installed, and runs it.
 * Returns what it printed, and what the comments on its `console.log` lines promise.
 */
export function runTypeScript(code, folder) {
  const compilerOptions = { strict: true, module: "nodenext", target: "es2022", types: [] };
  writeFileSync(join(folder, "sample.mts"), code);
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["sample.mts"] }));
  const node = (file, stdout) =>
    execFileSync(process.execPath, [file], {
      cwd: folder,
      encoding: "utf8",
      stdio: ["ignore", stdout, "inherit"],
    });
  node(join(ROOT, "node_modules/typescript/bin/tsc"), "inherit");
  return {
    printed: node("sample.mjs", "pipe")
      .replace(/\p{Cc}\[\d+m/gu, "")
      .trimEnd()
      .split("\n"),
    promised: [...code.matchAll(/^console\.log\(.*\/\/ (.*)$/gm)].map(([, text]) => text),
  };
}
