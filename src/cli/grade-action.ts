import { accessSync, constants, mkdirSync, statSync } from "node:fs";
import { join, parse } from "node:path";
import { formatCsv } from "../export/csv.ts";
import { textTable } from "../export/text-table.ts";
import { SUBMISSION_ENDINGS } from "../labs/assignment.ts";
import { formatFeedback, printable } from "../labs/feedback.ts";
import type { Lab } from "../labs/lab.ts";
import { PROGRESS_ENDING } from "../labs/progress.ts";
import { firstFailure, refusal } from "../labs/verdict.ts";
import { InputError } from "../source/problem.ts";
import { counted } from "../source/wording.ts";
import { fileError } from "./file-error.ts";
import type { GradeFlags } from "./grade.ts";
import { feedbackNames, findSubmissions, type SubmissionFile } from "./grade-files.ts";
import type { Graded, GradeJob } from "./grade-worker.ts";
import { interruptSignal } from "./interrupt.ts";
import { note, print, printJson, readSource, writeWhole } from "./io.ts";
import { findLab } from "./labs-shelf.ts";
import { checkDistinct, openOutput } from "./output-file.ts";
import { runPool } from "./pool.ts";
import { Progress } from "./progress.ts";

const EXIT_FAILED_CHECK = 1;
const FAILURE_WIDTH = 100;

type Row = Graded & { file: string; firstFailure: string };

export async function grade(labName: string, paths: string[], flags: GradeFlags): Promise<void> {
  const { lab, path: labPath } = await findLab(labName);
  const earlierMarks = flags.csv !== undefined && (await holdsMarks(flags.csv)) ? [flags.csv] : [];
  const files = findSubmissions(paths, SUBMISSION_ENDINGS[lab.kind], [labPath, ...earlierMarks]);
  for (const input of [labPath, ...files.map(({ path }) => path)]) {
    checkDistinct(input, { "--csv": flags.csv, "--json": flags.json ? "-" : undefined });
  }
  const csv = openOutput(flags.csv);
  if (flags.feedback !== undefined) makeFolder(flags.feedback);

  const rows = await markAll(lab, files, flags);
  // Half a class's marks would be taken for the whole.
  if (rows.length < files.length)
    return note(`Stopped after ${rows.length} of ${files.length}. Nothing was saved.`);
  const feedback = rows.map((row) => formatFeedback(lab, row.file, row));
  for (const [at, name] of feedbackNames(files).entries()) {
    if (flags.feedback !== undefined) writeWhole(join(flags.feedback, name), feedback[at]);
  }
  const passed = rows.filter(({ score, max }) => score === max).length;
  if (passed < rows.length) process.exitCode = EXIT_FAILED_CHECK;
  csv?.write(marksCsv(lab, rows));
  csv?.commit();
  if (flags.json) printJson(rows.map((row, at) => ({ ...row, feedback: feedback[at] })));
  else if (flags.csv !== "-") print(rows.length === 1 ? feedback[0] : marksTable(rows));
  if (rows.length > 1) note(`Marked ${counted(rows.length, "submission")}: ${passed} with full marks.`);
}

/** An earlier run's CSV in the folder is no submission, and may be replaced. A student's CSV may not. */
async function holdsMarks(path: string): Promise<boolean> {
  try {
    return statSync(path).isFile() && /^"?file\W+score\W+max/.test((await readSource(path)).text);
  } catch {
    return false;
  }
}

function makeFolder(path: string): void {
  if (path === "") throw new InputError("the feedback folder needs a name");
  try {
    mkdirSync(path, { recursive: true });
    accessSync(path, constants.W_OK);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** The rows that were finished before the end or a Ctrl-C. */
async function markAll(lab: Lab, files: readonly SubmissionFile[], flags: GradeFlags): Promise<Row[]> {
  const stdin = files.some(({ path }) => path === "-") ? (await readSource("-")).text : undefined;
  const jobs = files.map(
    ({ path }): GradeJob => ({
      path,
      seed: flags.seedFromName ? parse(path.replace(PROGRESS_ENDING, ".json")).name : flags.seed,
      text: path === "-" ? stdin : undefined,
    }),
  );
  const progress = new Progress();
  const verdicts = await runPool<GradeJob, Graded>(jobs, {
    worker: new URL("./grade-worker.js", import.meta.url),
    shared: lab,
    threads: flags.jobs,
    signal: interruptSignal(),
    crashed: (_, error) => refusal(lab, [{ message: `marking it failed: ${error.message}` }]),
    onProgress: (finished, total) => progress.update(`${finished} of ${total} marked`),
  });
  progress.clear();
  return verdicts.flatMap((verdict, at) =>
    verdict ? { file: files[at].name, ...verdict, firstFailure: firstFailure(verdict) } : [],
  );
}

const oneLine = (text: string) => printable(text).replaceAll("\n", " ");

function marksCsv(lab: Lab, rows: readonly Row[]): string {
  const header = ["file", "score", "max", "first_failure", "mistakes", "student", "seed"];
  const body = rows.map(({ file, score, max, firstFailure, mistakes, student, seed, checks }) => [
    oneLine(file),
    score,
    max,
    oneLine(firstFailure),
    mistakes.map(({ id }) => id).join(" "),
    student,
    seed,
    ...checks.map(({ earned }) => earned),
  ]);
  return formatCsv([[...header, ...lab.checks.map(({ name }) => name)], ...body]);
}

function marksTable(rows: readonly Row[]): string {
  const shorten = (text: string) =>
    text.length > FAILURE_WIDTH ? `${text.slice(0, FAILURE_WIDTH - 3)}...` : text;
  const body = rows.map(({ file, score, max, firstFailure }) => [
    oneLine(file),
    score,
    max,
    shorten(oneLine(firstFailure)),
  ]);
  return textTable(["file", "score", "max", "first failure"], body, {
    align: ["left", "right", "right", "left"],
  });
}
