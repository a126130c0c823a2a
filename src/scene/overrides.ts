// Overrides that reach into shapes: `method` for every shape that has that method, and `line.width`.
import type { GivenSetting } from "../program/configure.ts";
import { findShape, methodsFor, optionsFor } from "../raster/registry.ts";
import type { Problem } from "../source/problem.ts";
import { unknownWord } from "../source/wording.ts";
import { optionValue } from "./shape.ts";

export function isShapeOverride(name: string): boolean {
  return name === "method" || (name.includes(".") && findShape(name.split(".")[0]) !== undefined);
}

const methodNames = (shape: string) => methodsFor(shape).map(({ name }) => name);
const cleanValue = (text: string) => optionValue({ text, from: 0, to: 0 });

/** The options that the overrides give one kind of shape, if any. */
export function optionsFromOverrides(
  shape: string,
  overrides: readonly Pick<GivenSetting, "name" | "value">[],
): Record<string, string> | undefined {
  const general = overrides.filter(
    ({ name, value }) => name === "method" && methodNames(shape).includes(cleanValue(value)),
  );
  const specific = overrides.filter(({ name }) => name.startsWith(`${shape}.`));
  const entries = [...general, ...specific].map(({ name, value }) => [
    name.slice(name.indexOf(".") + 1),
    cleanValue(value),
  ]);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** An override that would change nothing is a mistake, or a sweep would report equal rows as a finding. */
export function unusedOverrides(overrides: readonly GivenSetting[], shapes: readonly string[]): Problem[] {
  return overrides.flatMap(({ name, value, place }) => {
    if (name !== "method") {
      const [shape] = name.split(".");
      return shapes.includes(shape)
        ? []
        : [{ ...place, message: `the scene has no ${shape} to apply it to` }];
    }
    const methods = [...new Set(shapes.flatMap(methodNames))];
    if (methods.includes(cleanValue(value))) return [];
    const message =
      methods.length > 0
        ? unknownWord("method for this scene's shapes,", value, methods)
        : "the scene has no shape to apply it to";
    return [{ ...place, message }];
  });
}

/** Every name that can override something in these shapes. */
export function shapeOverrideNames(shapes: readonly string[]): string[] {
  return ["method", ...shapes.flatMap((shape) => optionsFor(shape).map(({ name }) => `${shape}.${name}`))];
}
