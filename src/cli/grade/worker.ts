// Marks one row: finds the file that holds the answer, and settles the seed.
import { SUBMISSION_ENDINGS } from "../../labs/assignment.ts";
import { Evidence, evidenceOfAnswer } from "../../labs/evidence.ts";
import type { Lab } from "../../labs/lab.ts";
import { mark, type Submission, workIn } from "../../labs/mark.ts";
import { readAnswers } from "../../labs/predict/answers.ts";
import { normalizeSeed } from "../../labs/predict/question.ts";
import { refusal, type Verdict } from "../../labs/verdict.ts";
import { InputError } from "../../source/problem.ts";
import { quote } from "../../source/wording.ts";
import { hasEnding } from "./entry.ts";
import { someOf } from "./find.ts";
import { type LoadedFile, type LoadedHand, stemOf } from "./load.ts";

const MAX_FILES_MARKED = 8;

export interface GradeJob extends LoadedHand {
  /** All that the student is known by, the likeliest seed first. Undefined if nobody knows whose file this is. */
  ids: string[] | undefined;
}

export interface GradeRules {
  lab: Lab;
  seed: string | undefined;
  seedFromName: boolean;
  /** The whole class's IDs, as seeds. */
  everyId: Set<string>;
}

export interface Graded extends Verdict {
  file: string;
  /** The ID inside a progress file. */
  student?: string | undefined;
  notes: string[];
}

type TextFile = LoadedFile & { text: string };

export async function work(job: GradeJob, rules: GradeRules): Promise<Graded> {
  const { lab } = rules;
  const readable = job.files.filter((file): file is TextFile => file.text !== undefined);
  const answers = job.isLoneFile
    ? readable.filter((file) => file === job.files[0])
    : likeliestAnswers(lab, readable);
  const faults = job.files.flatMap(({ ownName, problem }) => (problem ? `${ownName}: ${problem}` : []));
  if (answers.length === 0) {
    const message = (job.isLoneFile ? job.files[0].problem : faults[0]) ?? nothingIn(lab, job.files);
    return { file: job.name, ...refusal(lab, [{ message }]), notes: faults.slice(1, MAX_FILES_MARKED) };
  }
  const results: Graded[] = [];
  for (const answer of answers.slice(0, MAX_FILES_MARKED)) {
    // A rival answer would clash with this one, so it is no part of it.
    const others = readable.filter(
      (file) => file !== answer && (lab.kind !== "program" || !answers.includes(file)),
    );
    results.push(await markFile(answer, others, job, rules));
    if (results.at(-1)?.score === results[0].max) break;
  }
  const best = bestOf(results);
  const rivals = answers.filter(({ name }) => name !== best.file).map(({ ownName }) => ownName);
  if (rivals.length > 0) best.notes.push(`the best file was taken; the others are ${someOf(rivals)}`);
  if (best.score < best.max) best.notes.push(...faults.slice(0, MAX_FILES_MARKED));
  return best;
}

const bestOf = <T extends Verdict>(verdicts: readonly T[]): T =>
  verdicts.reduce((best, next) => (next.score > best.score ? next : best));

/** Those with the most evidence of being the answer, less any that a later upload replaced. */
function likeliestAnswers(lab: Lab, files: readonly TextFile[]): TextFile[] {
  const ranks = files.map(({ text, ownName }) => {
    const evidence = evidenceOfAnswer(lab, text);
    // A file with the right ending and no answer in it still gives the best account of what is missing.
    const isRightKind = hasEnding(ownName, SUBMISSION_ENDINGS[lab.kind]) && !/\.(?:json|md)$/i.test(ownName);
    return evidence > Evidence.Unknown || isRightKind ? evidence : -1;
  });
  const most = Math.max(0, ...ranks);
  const likeliest = files.filter((_, at) => ranks[at] === most);
  const stem = ({ ownName }: LoadedFile) => stemOf(ownName, true).toLowerCase();
  return likeliest
    .filter((file) => !likeliest.some((later) => later.upload > file.upload && stem(later) === stem(file)))
    .sort((a, b) => b.upload - a.upload);
}

function nothingIn(lab: Lab, files: readonly LoadedFile[]): string {
  if (files.length === 0) return "there is nothing to mark: no file was handed in";
  const names = someOf(files.map(({ ownName }) => ownName));
  const wanted = SUBMISSION_ENDINGS[lab.kind][0];
  return `there is nothing to mark in ${names}: expected the answer in a ${wanted} file, alone or in a zip`;
}

async function markFile(
  answer: TextFile,
  others: readonly TextFile[],
  job: GradeJob,
  rules: GradeRules,
): Promise<Graded> {
  const { lab } = rules;
  try {
    const { student, ...found } = workIn(lab, answer.text, answer.ownName);
    const { seeds, notes } = seedsFor(found.text, answer, job, rules);
    const verdicts: Verdict[] = [];
    for (const seed of seeds) verdicts.push(await markWithHelpers(lab, { ...found, seed }, others));
    return { file: answer.name, student, ...bestOf(verdicts), notes };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { file: answer.name, ...refusal(lab, error.problems), notes: [] };
  }
}

/** Other source files may be parts of the answer, or other exercises. They join in only if it cannot do without. */
async function markWithHelpers(
  lab: Lab,
  submission: Submission,
  others: readonly TextFile[],
): Promise<Verdict> {
  const all = others.map(({ ownName, text }) => ({ name: ownName, text }));
  const headers = all.filter(({ name }) => !hasEnding(name, SUBMISSION_ENDINGS[lab.kind]));
  const alone = await mark(lab, { files: headers, ...submission });
  if (alone.score > 0 || alone.problems.length === 0 || headers.length === all.length) return alone;
  const together = await mark(lab, { files: all, ...submission });
  return together.problems.length === 0 ? together : alone;
}

/** The seeds to try. Undefined stands for the sheet's own. */
function seedsFor(text: string, { ownName, upload }: TextFile, { ids }: GradeJob, rules: GradeRules) {
  const { lab, seed, seedFromName, everyId } = rules;
  const isPersonal = lab.kind === "predict" && lab.variables.length > 0 && seed === undefined;
  if (!isPersonal || (!seedFromName && !ids)) return { seeds: [seed], notes: [] };
  const known = (ids ?? []).map(normalizeSeed);
  // Anyone can name a file, so its name does not count when it is a classmate's ID.
  const stems = [stemOf(ownName, upload > 0), stemOf(ownName)].map(normalizeSeed);
  const own = [...new Set([...known, ...stems.filter((stem) => !everyId.has(stem))])];
  const claimed = readAnswers(text, lab).seed;
  if (!claimed) return { seeds: seedFromName && own.length > 0 ? own : [undefined], notes: [] };
  if (own.includes(claimed)) return { seeds: [claimed], notes: [] };
  const theirs = own[0] ?? stems[0];
  const notes = [`the seed ${quote(claimed)} is not this student's, whose ID is ${quote(theirs)}`];
  return { seeds: [seedFromName ? theirs : claimed], notes };
}
