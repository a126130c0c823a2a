// Files into and out of the tab: a lab, a progress file, or work on the open lab.

import { signal } from "@preact/signals";
import { SUBMISSION_ENDINGS } from "../../../labs/assignment.ts";
import type { Lab } from "../../../labs/lab.ts";
import { readAnswers } from "../../../labs/predict/answers.ts";
import { normalizeSeed } from "../../../labs/predict/question.ts";
import {
  formatProgress,
  looksLikeProgress,
  PROGRESS_ENDING,
  type Progress,
  readProgress,
} from "../../../labs/progress.ts";
import { checkSourceSize, decodeSource } from "../../../source/decode.ts";
import { InputError } from "../../../source/problem.ts";
import { counted, quote } from "../../../source/wording.ts";
import { page } from "../../session/index.ts";
import { download, notify, notifyError, pickFile } from "../../ui/index.ts";
import { hold, openLab, showLab } from "./bench.ts";
import { heldLab } from "./held.ts";
import { markWork } from "./marking.ts";
import { entries, saveEntry, setStudent, student, workFor } from "./notebook.ts";
import { addOwnLab, labs, shelfLoaded } from "./shelf.ts";

class Imports {
  /** An import that would replace work here, waiting for the user's word. */
  readonly pendingImport = signal<{ progress: Progress; clashes: string[] } | null>(null);
  /** Why the last file was refused. A lab's faults are too many for a notice. */
  readonly fileProblem = signal<string | null>(null);
  /** A download that waits for the student's ID. */
  readonly pendingHandIn = signal<(() => void) | null>(null);
}
export const { pendingImport, fileProblem, pendingHandIn } = page.part(Imports);

const labWithId = (id: string) => labs.peek().find((lab) => lab.id === id);
const workWithId = (id: string) => {
  const lab = labWithId(id);
  return lab ? workFor(lab) : entries.peek().get(id);
};

function withId(handIn: () => void): void {
  if (student.peek()) handIn();
  else pendingHandIn.value = handIn;
}

export const exportProgress = (): void => withId(downloadProgress);
/** A table of answers carries the ID. A program is the same whoever wrote it. */
export const saveWork = (lab: Lab): void =>
  lab.kind === "predict" ? withId(() => downloadWork(lab)) : downloadWork(lab);

function downloadProgress(): void {
  const work = new Map([...entries.peek()].map(([id, entry]) => [id, workWithId(id) ?? entry]));
  const name = student.peek().replace(/[^\p{L}\d .@_-]+/gu, "-") || "progress";
  download(name + PROGRESS_ENDING, formatProgress({ student: student.peek(), work }), "application/json");
}

function downloadWork(lab: Lab): void {
  const { text, file = "" } = workFor(lab);
  download(lab.id + (/\.cpp$/.exec(file)?.[0] ?? SUBMISSION_ENDINGS[lab.kind][0]), text);
}

/** Takes in a file's work, except for the labs in `keeping`, and marks it afresh. */
export async function applyImport(
  { student: name, work }: Progress,
  keeping: readonly string[] = [],
): Promise<void> {
  pendingImport.value = null;
  if (name && (keeping.length === 0 || !student.peek())) setStudent(name);
  const taken = [...work].filter(([id]) => !keeping.includes(id));
  for (const [id, each] of taken) saveEntry(id, each);
  const held = heldLab.peek();
  if (held?.kind === "predict") void hold(held);
  for (const lab of taken.flatMap(([id]) => labWithId(id) ?? [])) await markWork(lab);
  notify(`Imported the work on ${counted(taken.length, "lab")}.`);
}

async function offerImport(progress: Progress): Promise<void> {
  const isChanged = (id: string) =>
    progress.work.has(id) && workWithId(id)?.text !== progress.work.get(id)?.text;
  // Another ID brings other numbers, which would make the answers here wrong.
  const isOtherStudent =
    progress.student !== "" && normalizeSeed(progress.student) !== normalizeSeed(student.peek());
  const clashes = [...entries.peek().keys()].filter(
    (id) => isChanged(id) || (isOtherStudent && labWithId(id)?.kind === "predict"),
  );
  if (clashes.length > 0) pendingImport.value = { progress, clashes };
  else await applyImport(progress);
}

/** A sheet's seed is the student's ID, so a sheet for someone else's numbers is refused. */
function studentOf(lab: Lab, text: string, file: string): string {
  if (lab.kind !== "predict") return "";
  const { seed = "", rows, problems } = readAnswers(text, lab);
  if (problems.length > 0) throw new InputError(problems.map((problem) => ({ ...problem, file })));
  if (rows.size === 0) throw new InputError({ file, message: "this has no rows of answers" });
  if (!student.peek()) return seed;
  if (!seed || seed === normalizeSeed(student.peek())) return "";
  throw new InputError({
    file,
    message: `these answers have the seed ${quote(seed)}, which is not your student ID`,
  });
}

export async function takeFile(file: File | undefined): Promise<void> {
  if (!file) return;
  fileProblem.value = null;
  try {
    await shelfLoaded;
    checkSourceSize(file.size, file.name);
    const text = decodeSource(new Uint8Array(await file.arrayBuffer()), file.name);
    const lab = openLab.peek();
    if (looksLikeProgress(text) || /\.json$/i.test(file.name))
      await offerImport(readProgress(text, file.name));
    else if (lab && !/\.ya?ml$/i.test(file.name)) {
      await offerImport({
        student: studentOf(lab, text, file.name),
        work: new Map([[lab.id, { text, file: file.name }]]),
      });
    } else {
      const { lab: added, kept } = addOwnLab(text, file.name);
      showLab(added);
      if (!kept) notify("This browser would not store the lab. Load it again next time.", "warn");
    }
  } catch (error) {
    if (error instanceof InputError) fileProblem.value = error.message;
    else notifyError(error);
  }
}

export const chooseFile = async (endings: string): Promise<void> => takeFile(await pickFile(endings));
