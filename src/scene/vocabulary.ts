import { ALL_SETTINGS } from "../program/configure.ts";
import { SHAPES, usageOf } from "../raster/registry.ts";
import { STATEMENTS } from "./statements.ts";

/** A word that can begin a line of a scene. For a shape's options, see the registry's `optionsFor`. */
export interface Keyword {
  name: string;
  kind: "setting" | "shape" | "statement";
  usage: string;
  meaning: string;
  /** Words that may follow it. */
  choices: readonly string[];
}

export const KEYWORDS: readonly Keyword[] = [
  ...SHAPES.map(
    (shape): Keyword => ({
      name: shape.name,
      kind: "shape",
      usage: usageOf(shape),
      meaning: shape.meaning,
      choices: [],
    }),
  ),
  ...STATEMENTS.map(
    ({ name, usage, meaning, choices = [] }): Keyword => ({
      name,
      kind: "statement",
      usage,
      meaning,
      choices,
    }),
  ),
  ...ALL_SETTINGS.map(
    ({ name, range, meaning, choices = [] }): Keyword => ({
      name,
      kind: "setting",
      usage: `${name}: ${range}`,
      meaning,
      choices,
    }),
  ),
];

const byName = new Map(KEYWORDS.map((keyword) => [keyword.name, keyword]));

export function findKeyword(name: string): Keyword | undefined {
  return byName.get(name);
}

/** Whether this statement ends the part of a scene in which settings may stand. */
export function startsDrawing(name: string): boolean {
  return findKeyword(name)?.kind === "shape" || STATEMENTS.some((spec) => spec.name === name && !spec.quiet);
}
