import { workerData } from "node:worker_threads";
import type { Lab } from "../labs/lab.ts";
import { mark, workIn } from "../labs/mark.ts";
import { refusal, type Verdict } from "../labs/verdict.ts";
import { InputError } from "../source/problem.ts";
import { readSource } from "./io.ts";
import { serveJobs } from "./pool.ts";

export interface GradeJob {
  path: string;
  seed: string | undefined;
  /** Stdin's text, which a worker cannot read for itself. */
  text?: string | undefined;
}

export type Graded = Verdict & { student?: string | undefined };

const lab: Lab = workerData;

serveJobs(async ({ path, seed, text }: GradeJob): Promise<Graded> => {
  try {
    const { student, ...work } = workIn(lab, text ?? (await readSource(path)).text, path);
    return { student, ...mark(lab, { ...work, seed }) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return refusal(lab, error.problems);
  }
});
