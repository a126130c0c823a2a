import { metricNamed } from "../../experiment/metrics.ts";
import { runInSlices } from "../../experiment/run.ts";
import { InputError } from "../../source/problem.ts";
import { type Marking, type Mistake, resultOf, verdictOf } from "../verdict.ts";
import { SETTING_FIGURES } from "./figures.ts";
import type { DesignLab, Requirement } from "./read.ts";
import { compileDesign } from "./submission.ts";

/** Doing nothing meets most budgets, so a check earns its points only when those before it have passed. */
export function* markDesign(lab: DesignLab, text: string): Marking {
  const { compiled, price } = compileDesign(lab, text);
  const { config } = compiled;
  const needsRun = lab.checks.some(({ requirements }) =>
    requirements.some(({ figure }) => !SETTING_FIGURES.has(figure)),
  );
  const run = needsRun ? yield* runInSlices(compiled) : undefined;
  if (run?.failure) throw new InputError(run.failure);

  function faultIn(requirement: Requirement): string[] {
    const setting = SETTING_FIGURES.get(requirement.figure);
    if (setting) return compare(setting.label, setting.read({ config, price }), requirement);
    const { label, read } = metricNamed(requirement.figure);
    const value = run ? read({ summary: run.summary, pixelClockHz: config.mode.pixelClockHz }) : null;
    return compare(label, value, requirement);
  }

  const mistakes: Mistake[] = [];
  let blocked = false;
  const checks = lab.checks.map((check) => {
    const faults = check.requirements.flatMap(faultIn);
    if (faults.length === 0)
      return resultOf(check, blocked ? "met, but it counts only once the checks above pass" : null);
    blocked = true;
    const id = check.name.toLowerCase().replace(/[^\p{L}\d]+/gu, "-");
    if (check.feedback) mistakes.push({ id, feedback: check.feedback });
    return resultOf(check, faults.join("; "));
  });
  return verdictOf(checks, { mistakes, warnings: [...compiled.warnings] });
}

const show = (value: number | string) =>
  typeof value === "number" ? value.toLocaleString("en-US", { maximumFractionDigits: 4 }) : value;

function compare(
  label: string,
  measured: number | string | null,
  { min, max, equals }: Requirement,
): string[] {
  if (measured === null) return [`${label} has no value, because no write was shown`];
  // 95 clocks at 25 MHz must be 3.8 µs, not a hair less.
  const value = typeof measured === "number" ? Number(measured.toPrecision(12)) : measured;
  const fault = (needed: string) => [`${label}: ${show(value)}, but it must be ${needed}`];
  if (equals !== undefined) return value === equals ? [] : fault(show(equals));
  if (Number(value) >= (min ?? -Infinity) && Number(value) <= (max ?? Infinity)) return [];
  if (min !== undefined && max !== undefined) return fault(`from ${show(min)} to ${show(max)}`);
  return fault(min === undefined ? `at most ${show(max ?? 0)}` : `at least ${show(min)}`);
}
