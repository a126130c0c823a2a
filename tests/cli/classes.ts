// Made-up classes, laid out as each course system does.
import { join } from "node:path";
import { zipSync } from "fflate";
import Papa from "papaparse";
import { edited, labNamed, labText, solution } from "../labs/support.ts";
import { scratch } from "./harness.ts";

export const LAB = "line-all-octants";
export const RIGHT = solution(LAB);
/** It earns 1 mark. */
export const STARTER = labNamed(LAB).starter;
/** It earns none. */
export const SHORT = edited(RIGHT, ["k <= major", "k < major"]);

/** These tests are about whose work is whose, so the lab keeps only a few of its hundreds of cases. */
const FEW_CASES = `${labText(LAB).split("checks:\n")[0]}checks:
  - { name: The first octant, points: 1, cases: [20 10 30 18] }
  - { name: The others, points: 9, cases: [30 20 22 14, 30 20 24 28] }
`;

export const zipOf = (files) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, data]) => [name, Buffer.from(data)]))),
  );
export const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, data]) => [`${folder}/${name}`, data]));
export const rowsOf = (csv) => Papa.parse(csv.trim(), { header: true }).data;
export const marksOf = (rows) => rows.map(({ name, id, score }) => `${name}|${id}|${score}`);

/** Runs `grade lab ...args` among these files, and reads its CSV. */
export function graded(files, lab, ...args) {
  const folder = scratch(files);
  const named = lab === LAB ? join(scratch({ "lab.yaml": FEW_CASES }).path, "lab.yaml") : lab;
  const result = folder.run("grade", named, ...args, "--csv", "marks.csv", "--jobs", "1");
  if (result.status > 1) throw new Error(result.stderr);
  return { ...result, folder, rows: rowsOf(folder.read("marks.csv")) };
}
