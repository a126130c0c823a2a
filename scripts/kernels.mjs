// Compiles the engine's kernels to WebAssembly, as hardware/engine/kernels/compiled.ts.
// With --check it changes nothing, and fails if that file is out of date. --text prints the WebAssembly as text.
import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const folder = new URL("../hardware/engine/kernels/", import.meta.url);
const output = new URL("compiled.ts", folder);

/** Its functions are for the kernels alone. Those of the other files are called from JavaScript. */
const SHARED = "../../counters/record.ts";
const KERNELS = ["taking.ts", "timing.ts", "storing.ts", "sweeping.ts"];

const NUMBERS = readFileSync(new URL("numbers.as", folder), "utf8");

/** Rewrites the few forms of TypeScript that the kernels use and AssemblyScript lacks. @param {string} name */
function asAssemblyScript(name) {
  return readFileSync(new URL(name, folder), "utf8")
    .replace(/^import [^;]*;/gm, "")
    .replace(/^export interface (\w+) \{([^}]*)\}/gm, (_, name, body) => {
      const fields = [...body.matchAll(/^ {2}(\w+): (\w+);/gm)].sort((a, b) => (a[1] < b[1] ? -1 : 1));
      return `@unmanaged class ${name} { ${fields.map(([, field, type]) => `${field}: ${type};`).join(" ")} }`;
    })
    .replace(/const \{([^}]*)\} =\s+(\w+);/g, (_, names, owner) =>
      names.replace(/(\w+),?/g, `const $1 = ${owner}.$1;`),
    )
    .replace(/^export const (\w+) = (\(.*\): \w+) =>([^;]*);/gm, "export function $1$2 { return ($3); }");
}

const source = [
  NUMBERS,
  asAssemblyScript(SHARED).replaceAll("export ", ""),
  // An exported function is not merged into its caller, so each loop has the computer's registers to itself.
  ...KERNELS.map((name) => asAssemblyScript(name).replace(/^function/gm, "export function")),
];
const FLAGS =
  "-O3 --runtime stub --noAssert --uncheckedBehavior always --enable simd --importMemory --noExportMemory";
/** @type {Record<string, string | Uint8Array>} */
const made = {};
const { error, stderr } = await asc.main(["kernels.ts", "-o", "wasm", "-t", "text", ...FLAGS.split(" ")], {
  readFile: (name) => (name === "kernels.ts" ? source.join("\n") : null),
  writeFile: (name, contents) => void Object.assign(made, { [name]: contents }),
  listFiles: () => [],
});
if (error) {
  console.error(stderr.toString());
  process.exit(1);
}
// The arrays fill the memory from its start, so the compiler must keep nothing of its own there.
if (/\(data |\(global /.test(String(made.text)))
  throw new Error("A kernel allocates memory or keeps a variable.");
if (process.argv.includes("--text")) console.log(made.text);

const module = `// Written by \`npm run kernels\` from the other files here. Do not edit it.
// It is in hexadecimal, which compresses better than base 64.
export const COMPILED: string =
  "${Buffer.from(made.wasm).toString("hex")}";
`;
if (!process.argv.includes("--check")) writeFileSync(output, module);
else if (readFileSync(output, "utf8").replaceAll("\r", "") !== module) {
  console.error("hardware/engine/kernels/compiled.ts is out of date: run `npm run kernels`.");
  process.exit(1);
}
