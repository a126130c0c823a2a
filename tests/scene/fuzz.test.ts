// Whatever is typed, the outcome is a result or a refusal that points into the text.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runCompiled } from "../../src/experiment/run.ts";
import { optionsFor, SHAPES } from "../../src/raster/registry.ts";
import { compileScene } from "../../src/scene/compile.ts";
import { KEYWORDS } from "../../src/scene/vocabulary.ts";
import { InputError } from "../../src/source/problem.ts";

const ODD = [
  "",
  "0",
  "-1",
  "0.5",
  "1e9",
  "1e999",
  "65535",
  "-1000000",
  "NaN",
  "0x10",
  "__proto__",
  "constructor",
];
const MARKS = [..."\"'#=;,()\\−“ \t\r\n\0\ud800", "//", "1ms", "#fff"];
const limits = { writes: 2000, steps: 20_000 };

/** Returns what was compiled, or null after checking the refusal. */
function attempt(text) {
  try {
    return compileScene(text, { limits });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const lines = text.split(/\r\n?|\n/);
    expect(error.problems.length).toBeGreaterThan(0);
    for (const { line, column, message } of error.problems) {
      expect(column).toBeLessThanOrEqual(lines[line - 1].length + 1);
      expect(message).not.toMatch(/undefined|\[object/);
    }
    return null;
  }
}

/** Splices a few pieces into a text. */
function mutated(texts) {
  const edit = fc.tuple(fc.nat(500), fc.nat(3), fc.constantFrom(...ODD, ...MARKS));
  const splice = (text, [at, cut, piece]) =>
    text.slice(0, at % (text.length + 1)) + piece + text.slice((at % (text.length + 1)) + cut);
  return fc.tuple(texts, fc.array(edit, { maxLength: 2 })).map(([text, edits]) => edits.reduce(splice, text));
}

const shape = fc.constantFrom(...SHAPES).chain(({ name, example }) => {
  const options = optionsFor(name).flatMap((spec) =>
    (spec.choices ?? ["1", "3"]).map((value) => `${spec.name}=${value}`),
  );
  return fc.subarray(options, { maxLength: 1 }).map((chosen) => [example, ...chosen].join(" "));
});
const CONTROLS = [
  "clear",
  "op xor",
  "color red",
  "clip 2 2 9 9",
  "move 3 -2",
  "wait 9",
  "swap",
  "wait line 3",
];
const statement = fc.oneof(
  shape,
  fc.constantFrom(...CONTROLS),
  shape.map((text) => `repeat 120\n${text}\nend`),
);
const setting = fc
  .constantFrom(...KEYWORDS.filter(({ kind, name }) => kind === "setting" && name !== "mode"))
  .chain(({ name, choices }) => fc.constantFrom("1", "20us", ...choices).map((value) => `${name} ${value}`));
const scene = fc
  .tuple(fc.array(setting, { maxLength: 1 }), fc.array(statement, { minLength: 1, maxLength: 3 }))
  .map((parts) => parts.flat().join("\n"));

test("damaged scenes run or are refused", () => {
  const outcomes = { ran: 0, refused: 0 };
  const property = fc.property(mutated(scene), (text) => {
    const compiled = attempt(text);
    outcomes[compiled ? "ran" : "refused"]++;
    if (!compiled) return;
    const { summary } = runCompiled(compiled);
    expect(summary.writes).toBeLessThanOrEqual(limits.writes);
    expect(summary.clocks % compiled.config.mode.frameClocks).toBe(0);
  });
  fc.assert(property, { seed: 3, numRuns: 1500 });
  expect(Math.min(outcomes.ran, outcomes.refused)).toBeGreaterThan(200);
});

test("words in any order compile or are refused", () => {
  const keyword = fc.constantFrom(...KEYWORDS.map(({ name }) => name));
  const line = fc.tuple(
    keyword,
    fc.array(fc.oneof(keyword, fc.constantFrom(...ODD, ...MARKS)), { maxLength: 5 }),
  );
  const text = fc
    .array(line, { maxLength: 4 })
    .map((lines) => lines.map((words) => words.flat().join(" ")).join("\n"));
  fc.assert(
    fc.property(text, (typed) => void attempt(typed)),
    { seed: 4, numRuns: 1500 },
  );
});

test("damaged modelines give a consistent mode or are refused", () => {
  const vectors = JSON.parse(readFileSync(new URL("../vectors/modelines.json", import.meta.url), "utf8"));
  const property = fc.property(mutated(fc.constantFrom(...vectors.map(({ text }) => text))), (text) => {
    const mode = attempt(`mode ${text}`)?.config.mode;
    if (!mode) return;
    for (const [active, { front, sync, back, total }] of [
      [mode.width, mode.horizontal],
      [mode.height, mode.vertical],
    ]) {
      expect(Math.min(active - 1, front, sync - 1, back)).toBeGreaterThanOrEqual(0);
      expect(active + front + sync + back).toBe(total);
    }
    expect(Number.isSafeInteger(mode.pixelClockHz) && mode.pixelClockHz > 0).toBe(true);
  });
  fc.assert(property, { seed: 5, numRuns: 1500 });
});
