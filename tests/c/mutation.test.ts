import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compileC } from "../../src/c/compile.ts";
import { InputError } from "../../src/source/problem.ts";
import { drain } from "./run.ts";

const folder = new URL("programs/", import.meta.url);
const SOURCES = readdirSync(folder)
  .filter((name) => !/expected|generated/.test(name))
  .map((name) => readFileSync(new URL(name, folder), "utf8").match(/\w+|\s+|[\s\S]/g));
const INSERTS = [
  ..."{ } ( ) [ ] ; , * & . -> :: ? : = < << ++ # \" ' \\ ~ 0 -1 2147483647 1e308 [] () {} /* \0 é".split(
    " ",
  ),
  ..."int void struct class enum const static typedef return case else new this sizeof operator auto".split(
    " ",
  ),
  "\n#define x ",
];

const edit = fc.record({
  kind: fc.constantFrom("delete", "insert", "copy", "rename", "rename", "rename", "cut"),
  at: fc.nat(),
  other: fc.nat(),
});

/** Renaming mostly keeps a program well formed, so that the compiler and the machine get their share. */
function mutate(original: string[], edits): string {
  const pieces = [...original];
  for (const { kind, at, other } of edits) {
    const words = pieces.flatMap((piece, i) => (/^\w/.test(piece) ? [i] : []));
    const i = at % pieces.length;
    if (kind === "delete") pieces[i] = "";
    else if (kind === "insert") pieces.splice(i, 0, ` ${INSERTS[other % INSERTS.length]} `);
    else if (kind === "copy") pieces.splice(i, 0, pieces[other % pieces.length]);
    else if (kind === "cut") pieces.fill("", i, i + (other % 12));
    else pieces[words[at % words.length]] = pieces[words[other % words.length]];
  }
  return pieces.join("");
}

test("a mutated program is refused with a line, or runs to an end", () => {
  const count = Number(process.env.RASTERLAB_MUTANTS ?? 1200);
  const mutants = fc.tuple(fc.constantFrom(...SOURCES), fc.array(edit, { minLength: 1, maxLength: 2 }));
  const outcomes = { refused: 0, failed: 0, finished: 0 };
  for (const [pieces, edits] of fc.sample(mutants, { seed: 6, numRuns: count, unbiased: true })) {
    const source = mutate(pieces, edits);
    try {
      const compiled = compileC(source, { limits: { steps: 20_000 } });
      const { program, failure } = drain(compiled.start(), compiled.config);
      expect(program.stack().length).toBeGreaterThan(0);
      outcomes[failure ? "failed" : "finished"]++;
    } catch (error) {
      if (!(error instanceof InputError)) throw new Error(`${error.stack}\n${source}`);
      expect(error.problems[0].line, source).toBeGreaterThan(0);
      outcomes.refused++;
    }
  }
  for (const times of Object.values(outcomes)) expect(times).toBeGreaterThan(count / 200);
});
