// The file that carries a student's work from the page to `grade`, or to another browser. It holds no marks.
import { normalizeLines } from "../source/decode.ts";
import { InputError } from "../source/problem.ts";
import { quote } from "../source/wording.ts";

/** An exported file is named after its student, with this ending. */
export const PROGRESS_ENDING = ".rasterlab.json";
const FORMAT = "rasterlab-progress";
const VERSION = 1;
const MAX_LABS = 500;

export interface Work {
  text: string;
  /** The name of the file that it came from: `.cpp` makes it C++. */
  file?: string | undefined;
}

export interface Progress {
  student: string;
  /** By lab id. */
  work: Map<string, Work>;
}

export function formatProgress({ student, work }: Progress): string {
  const labs = [...work].map(([id, { text, file }]) => ({ id, file, text }));
  return `${JSON.stringify({ format: FORMAT, version: VERSION, student, labs }, null, 2)}\n`;
}

/** No C program, scene or table of answers opens with a brace and a quote. */
export const looksLikeProgress = (text: string): boolean => /^\s*\{\s*"/.test(text);

export function readProgress(text: string, file?: string): Progress {
  function refuse(message: string): never {
    throw new InputError({ file, message });
  }
  let parsed: { format?: unknown; version?: unknown; student?: unknown; labs?: unknown } | null;
  try {
    parsed = JSON.parse(text);
  } catch {
    refuse("this progress file is damaged or cut short; export it from the Labs tab again");
  }
  if (parsed?.format !== FORMAT) refuse("this is not a progress file exported from the Labs tab");
  const { version, student = "", labs } = parsed;
  if (version !== VERSION) {
    const found = typeof version === "number" ? `version ${version}` : "no version";
    refuse(`this progress file has ${found}, and this Rasterlab reads version ${VERSION}`);
  }
  if (typeof student !== "string") refuse("this progress file's student must be text");
  if (!Array.isArray(labs) || labs.length > MAX_LABS) {
    refuse(`this progress file's labs must be a list of at most ${MAX_LABS}`);
  }
  const work = new Map<string, Work>();
  for (const [index, entry] of labs.entries()) {
    const { id, text, file: name } = entry ?? {};
    if (typeof id !== "string" || typeof text !== "string" || typeof (name ?? "") !== "string") {
      refuse(`lab ${index + 1} of this progress file needs an id and a text`);
    }
    if (work.has(id)) refuse(`this progress file has the lab ${quote(id)} twice`);
    work.set(id, { text: normalizeLines(text), file: name ?? undefined });
  }
  return {
    student: student
      .replace(/\p{Cc}/gu, " ")
      .trim()
      .slice(0, 100),
    work,
  };
}
