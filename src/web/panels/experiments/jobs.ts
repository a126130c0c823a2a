// What a worker can be asked. Arguments and answers are plain data.
import { compareShape } from "../../../experiment/compare.ts";
import { planSweep, runSweepRow } from "../../../experiment/sweep.ts";
import { parseShape } from "../../../scene/shape.ts";
import type { Problem } from "../../../source/problem.ts";
import { closeUpOf } from "./close-up.ts";

export const JOBS = {
  plan: planSweep,
  row: runSweepRow,
  async compare(statement: string) {
    const comparison = compareShape(parseShape(statement));
    return { comparison, closeUp: closeUpOf(comparison) };
  },
};

export type Jobs = typeof JOBS;
export type Answer = { value: unknown } | { problems: readonly Problem[] } | { crash: string };
