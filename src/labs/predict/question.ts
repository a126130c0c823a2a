// From a seed to the table that a student must predict, worked out by the emulator itself.
import { runCompiled } from "../../experiment/run.ts";
import { traceShape } from "../../raster/trace.ts";
import { compileScene } from "../../scene/compile.ts";
import { parseShape } from "../../scene/shape.ts";
import { normalizeTyped } from "../../source/decode.ts";
import { InputError } from "../../source/problem.ts";
import { unknownWord } from "../../source/wording.ts";
import { draw, fillIn, type Values } from "../numbers.ts";
import type { PredictLab } from "./read.ts";

export const DEFAULT_SEED = "practice";
/** A question is tried with these when its lab is read. */
export const TRIAL_SEEDS = ["0", "1", "2", "3"];
const MAX_REDRAWS = 10;
const MAX_ROWS = 64;
const MAX_SEED_LENGTH = 100;

/** One shape, whose rows are its steps, or a scene, whose rows are its writes. */
export interface Subject {
  kind: "trace" | "scene";
  template: string;
}

/** Null is the clock of something that never happens. */
export type Answer = number | string | null;
export type Row = ReadonlyMap<string, Answer>;

export interface Question {
  seed: string;
  values: Values;
  rowHeading: "k" | "n";
  rows: Row[];
}

/** However an ID is typed, it gives the same numbers. */
export function normalizeSeed(seed: string): string {
  const plain = normalizeTyped(seed.normalize("NFC")).toLowerCase();
  return plain
    .replace(/[\s\p{Cc}"',;|#:=]+/gu, " ")
    .trim()
    .slice(0, MAX_SEED_LENGTH)
    .trimEnd();
}

export function valuesFor(variables: PredictLab["variables"], seed: string): Values {
  const pairs = variables.map(([name, choices]) => {
    const choice = choices[draw(`${seed}/${name}/choice`, [0, choices.length - 1])];
    return [name, draw(`${seed}/${name}`, choice)];
  });
  return Object.fromEntries(pairs);
}

/** Some of a lab's numbers may make no table, which reading it cannot rule out. The seed then draws again. */
export function questionFor(lab: PredictLab, typedSeed: string): Question {
  const seed = normalizeSeed(typedSeed) || DEFAULT_SEED;
  const rowHeading = lab.subject.kind === "trace" ? "k" : "n";
  const again = Array.from({ length: MAX_REDRAWS }, (_, attempt) => `${seed}#${attempt}`);
  for (const key of [seed, ...again]) {
    const values = valuesFor(lab.variables, key);
    const rows = tableIfAny(lab.subject, values);
    if (rows.length > 0) return { seed, values, rowHeading, rows };
  }
  const values = valuesFor(lab.variables, TRIAL_SEEDS[0]);
  return { seed, values, rowHeading, rows: tableOf(lab.subject, values) };
}

export function tableIfAny(subject: Subject, values: Values): Row[] {
  try {
    return tableOf(subject, values);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

export function tableOf({ kind, template }: Subject, values: Values): Row[] {
  const text = fillIn(template, values);
  const rows = kind === "trace" ? stepsOf(text) : writesOf(text);
  if (rows.length >= 1 && rows.length <= MAX_ROWS) return rows;
  const found = rows.length === 0 ? "none" : "more";
  throw new InputError(`a question must have from 1 to ${MAX_ROWS} rows, and this has ${found}`);
}

export function columnOf(rows: readonly Row[], name: string): string {
  const names = [...new Set(rows.flatMap((row) => [...row.keys()]))];
  if (names.includes(name)) return name;
  throw new InputError(unknownWord("column", name, names));
}

function stepsOf(statement: string): Row[] {
  const { steps } = traceShape(parseShape(statement), null, { maxSteps: MAX_ROWS + 1 });
  return steps.map(({ decision, next, choice, x, y, region, variables }) => {
    const cells = Object.entries({ decision, next, choice, x, y, region, ...variables });
    const given = cells.filter(([, value]) => value !== undefined && value !== null);
    return new Map(given.map(([name, value]) => [name.toLowerCase(), value as Answer]));
  });
}

function writesOf(scene: string): Row[] {
  const rows: Row[] = [];
  const compiled = compileScene(scene, { limits: { writes: 10_000, steps: 100_000 } });
  const { failure } = runCompiled(compiled, {
    onWrite({ x, y, compute, issued, granted, stored, fetched, shown }) {
      const latency = shown === null ? null : shown - issued;
      rows.push(new Map(Object.entries({ x, y, compute, issued, granted, stored, fetched, shown, latency })));
    },
  });
  if (failure) throw new InputError(failure);
  return rows;
}
