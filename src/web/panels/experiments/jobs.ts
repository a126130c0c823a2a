// What a worker can be asked. Arguments and answers are plain data.
import { compareShape } from "../../../experiment/compare.ts";
import { planSweep, runSweepRow } from "../../../experiment/sweep.ts";
import type { CompileOptions } from "../../../program/compiled.ts";
import { parseShape } from "../../../scene/shape.ts";
import type { Problem } from "../../../source/problem.ts";
import { closeUpOf } from "./close-up.ts";

export const JOBS = {
  plan: planSweep,
  row: runSweepRow,
  async compare(statement: string, engine?: Pick<CompileOptions, "files" | "set">) {
    if (engine?.files)
      await (await import("../../../languages/with-engine.ts")).useEngine(engine.files, engine.set);
    const comparison = compareShape(parseShape(statement));
    return { comparison, closeUp: closeUpOf(comparison) };
  },
};

export type Jobs = typeof JOBS;
export type Answer = { value: unknown } | { problems: readonly Problem[] } | { crash: string };
