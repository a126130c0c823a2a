import { existsSync, statSync } from "node:fs";
import { join, parse } from "node:path";
import { type Lab, readLabIndex } from "../labs/lab.ts";
import { readLab } from "../labs/read.ts";
import { InputError } from "../source/problem.ts";
import { unknownWord } from "../source/wording.ts";
import { readSource } from "./io.ts";
import { PUBLIC_FOLDER } from "./paths.ts";

const FOLDER = join(PUBLIC_FOLDER, "labs");

export interface LabFile {
  lab: Lab;
  path: string;
  text: string;
}

export async function shippedLabPaths(): Promise<string[]> {
  const { text } = await readSource(join(FOLDER, "index.txt"));
  return readLabIndex(text).map((file) => join(FOLDER, file));
}

export async function readLabFile(path: string): Promise<LabFile> {
  const { text, file } = await readSource(path);
  return { lab: readLab(text, file), path, text };
}

/** A shipped lab by its id, or any lab by its path. A folder of submissions may well share the lab's name. */
export async function findLab(name: string): Promise<LabFile> {
  const paths = await shippedLabPaths();
  const shipped = paths.find((path) => parse(path).name === name.toLowerCase());
  if (shipped) return readLabFile(shipped);
  if (name === "-" || /[./\\]/.test(name) || (existsSync(name) && statSync(name).isFile()))
    return readLabFile(name);
  const ids = paths.map((path) => parse(path).name);
  throw new InputError(unknownWord("lab", name, ids, 'a lab file, or an id from "rasterlab labs"'));
}
