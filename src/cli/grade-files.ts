// Finding the submissions, and naming their feedback.
import { accessSync, constants, readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { printable } from "../labs/feedback.ts";
import { InputError } from "../source/problem.ts";
import { counted } from "../source/wording.ts";
import { fileError } from "./file-error.ts";
import { note } from "./io.ts";

const FEEDBACK_ENDING = ".feedback.txt";
const HIDDEN = /^(?:\.|__MACOSX$)/;
const MOST_NAMED = 10;
const MAX_NAME_LENGTH = 70;

export interface SubmissionFile {
  path: string;
  /** What the reports call it: as given, or from its folder when that is the only argument. */
  name: string;
}

/** Named files are all taken. Folders are searched for `endings`, leaving out hidden files and our own `outputs`. */
export function findSubmissions(
  paths: readonly string[],
  endings: readonly string[],
  outputs: readonly string[],
): SubmissionFile[] {
  const ours = new Set(outputs.map((path) => resolve(path)));
  const found = new Map<string, SubmissionFile>();
  const passedOver: string[] = [];
  const take = (path: string, name: string) =>
    found.has(resolve(path)) || found.set(resolve(path), { path, name });

  function search(folder: string, prefix: string): void {
    const entries = attempt(folder, () => readdirSync(folder, { withFileTypes: true }));
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const [path, name] = [join(folder, entry.name), prefix + entry.name];
      if (HIDDEN.test(entry.name) || name.endsWith(FEEDBACK_ENDING) || ours.has(resolve(path))) continue;
      const isWanted = endings.some((ending) => name.toLowerCase().endsWith(ending));
      if (entry.isDirectory() && canList(path)) search(path, `${name}/`);
      // A closed folder gets a row that says so. A link is not followed: a student's could point at anything.
      else if (entry.isDirectory() || (isWanted && entry.isFile())) take(path, name);
      else passedOver.push(name);
    }
  }

  for (const path of paths) {
    const stats = path === "-" ? undefined : attempt(path, () => statSync(path));
    if (stats?.isDirectory()) search(path, paths.length === 1 ? "" : path.replace(/[/\\]*$/, "/"));
    else take(path, path === "-" ? "stdin" : path);
  }
  if (passedOver.length > 0) {
    const names = [
      ...passedOver.slice(0, MOST_NAMED),
      ...(passedOver.length > MOST_NAMED ? ["..."] : []),
    ].join(", ");
    note(
      printable(`Passed over ${counted(passedOver.length, "file")}; name one to mark it anyway: ${names}`),
    );
  }
  if (found.size === 0)
    throw new InputError(
      `there is nothing to mark in ${paths.join(", ")}: expected files ending in ${endings.join(", ")}`,
    );
  return [...found.values()];
}

function canList(folder: string): boolean {
  try {
    accessSync(folder, constants.R_OK);
    return true;
  } catch {
    return false;
  }
}

function attempt<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** A flat, distinct file name for each submission, even on a disk that ignores case. */
export function feedbackNames(files: readonly SubmissionFile[]): string[] {
  const used = new Set<string>();
  return files.map(({ name }) => {
    const stem = name
      .replace(/[\p{Cc}/\\:*?"<>|]+/gu, "_")
      .slice(-MAX_NAME_LENGTH)
      .replace(/^[._]+/, "");
    let unique = stem;
    for (let copy = 2; used.has(unique.toLowerCase()); copy++) unique = `${stem}-${copy}`;
    used.add(unique.toLowerCase());
    return unique + FEEDBACK_ENDING;
  });
}
