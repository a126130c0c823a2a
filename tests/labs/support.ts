import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { readLabIndex } from "../../src/labs/lab.ts";
import { mark } from "../../src/labs/mark.ts";
import { readLab } from "../../src/labs/read.ts";

export const LABS_FOLDER = fileURLToPath(new URL("../../public/labs/", import.meta.url));
const SOLUTIONS = fileURLToPath(new URL("./solutions/", import.meta.url));

export const labText = (id) => readFileSync(`${LABS_FOLDER}${id}.yaml`, "utf8");
export const LAB_FILES = readLabIndex(readFileSync(`${LABS_FOLDER}index.txt`, "utf8"));
export const LABS = LAB_FILES.map((file) => readLab(readFileSync(LABS_FOLDER + file, "utf8"), file));
export const labNamed = (id) => LABS.find((lab) => lab.id === id);

/** Every right answer that is a file, as [lab id, file name]. */
export const SOLUTION_FILES = readdirSync(SOLUTIONS).flatMap((id) =>
  readdirSync(SOLUTIONS + id).map((file) => [id, file]),
);

export const solution = (id, file = "reference.c") =>
  readFileSync(`${SOLUTIONS}${id}/${file}`, "utf8").replaceAll("\r\n", "\n");

export const markText = (id, text, more = {}) => mark(labNamed(id), { text, ...more });
export const mistakeIds = (verdict) => verdict.mistakes.map(({ id }) => id);

/** Replaces pieces of a text, each of which must be there. */
export function edited(text, ...pairs) {
  return pairs.reduce((result, [from, to]) => {
    if (!result.includes(from)) throw new Error(`"${from}" is not in the text`);
    return result.replaceAll(from, to);
  }, text);
}
