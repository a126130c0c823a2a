// A sheet of answers: typed in an editor, saved from a spreadsheet, or kept by the page.
import { textTable } from "../../export/text-table.ts";
import { normalizeLines, normalizeTyped } from "../../source/decode.ts";
import type { Problem } from "../../source/problem.ts";
import { counted, quote } from "../../source/wording.ts";
import { parseNumber } from "../numbers.ts";
import { type Answer, normalizeSeed, type Question } from "./question.ts";
import type { PredictLab } from "./read.ts";

const MAX_LINE_LENGTH = 500;
const MAX_PROBLEMS = 20;
/** A date or a student's number above the table is not a row. */
const ROW_START = /^[\s"|,;]*(?:[kn] ?= ?)?\d{1,3}(?:\.0*)?(?:[\s",;|:)]|$)/i;
const BLANK = /^[?_]*$/;
const NEVER = /^(?:never|none|-)$/;

export interface Answers {
  lab?: string;
  seed?: string;
  /** By row number, one cell for each check. A blank is "". */
  rows: Map<number, string[]>;
  problems: Problem[];
}

/** Drops what would start a comment or a quotation, and so take the rest of the row with it. */
const tidy = (cell: string) =>
  normalizeTyped(cell)
    .replace(/[\s\p{Cc}#"|()[\]]+|\/{2,}/gu, " ")
    .replace(/ +/g, " ")
    .trim();

/** With no answers it is the starter, laid out for an editor. The page's cells are kept apart by tabs. */
export function answerSheet(lab: PredictLab, question: Question, answers?: Answers["rows"]): string {
  const header = [question.rowHeading, ...lab.checks.map(({ heading }) => heading)];
  const rows = question.rows.map((_, row) => [
    String(row),
    ...lab.checks.map((_, column) => tidy(answers?.get(row)?.[column] ?? "") || "?"),
  ]);
  const table = answers ? [header, ...rows].map((row) => row.join("\t")).join("\n") : textTable(header, rows);
  return `lab: ${lab.id}\nseed: ${question.seed}\n\n${table}\n`;
}

/** Lines that do not start with a row's number, such as titles and headings, are passed over. */
export function readAnswers(text: string, columns: number): Answers {
  const answers: Answers = { rows: new Map(), problems: [] };
  for (const [index, whole] of normalizeLines(text).split("\n").entries()) {
    if (answers.problems.length === MAX_PROBLEMS) break;
    const report = (message: string) => answers.problems.push({ line: index + 1, message });
    const typed = normalizeTyped(whole.slice(0, MAX_LINE_LENGTH));
    const line = typed.replace(/^[\s#]+(?=seed ?[:=])/i, "").replace(/(?:#|\/\/).*/, "");
    const [, name, value] = /^[\s",;]*(seed|lab)\b(.*)/i.exec(line) ?? [];
    if (name) {
      const key = name.toLowerCase() as "seed" | "lab";
      // A title such as "Lab 3" has no colon.
      if (key === "seed" || /^[\s"]*[:=]/.test(value)) answers[key] ??= normalizeSeed(value);
      continue;
    }
    if (!ROW_START.test(line)) continue;
    const readings = readingsOf(line);
    const [label, ...cells] = readings.find((reading) => reading.length === columns + 1) ?? readings[0];
    const row = parseNumber(label.replace(/^[kn] ?= ?|[:)]$/gi, ""));
    if (cells.length !== columns) {
      report(
        `expected the row's number and ${counted(columns, "value")}, but found ${cells.length} after ${quote(label)}`,
      );
    } else if (!Number.isInteger(row)) report(`expected a row's number, not ${quote(label)}`);
    else if (answers.rows.has(row)) report(`row ${row} is given twice; the first counts`);
    else
      answers.rows.set(
        row,
        cells.map((cell) => (BLANK.test(cell) ? "" : cell)),
      );
  }
  return answers;
}

/** The ways to split a line. The strictest come first, because they keep empty cells and `1,126` whole. */
function readingsOf(line: string): string[][] {
  const clean = (cell: string) => cell.replace(/["()[\]]/g, " ").trim();
  const framed = line.replace(/^[\s|,;]+|\| *$/g, "");
  const delimited = ["\t", ";", "|", ","]
    .filter((delimiter) => line.includes(delimiter))
    .map((delimiter) => framed.split(new RegExp(`[${delimiter}](?=[^"]*(?:"[^"]*"[^"]*)*$)`)).map(clean));
  const loose = [/[\s,;|]+/, /[\s;|]+/].map((gap) =>
    clean(line)
      .replace(/^([kn]) ?= ?/i, "$1=")
      .split(gap)
      .filter(Boolean),
  );
  // A spreadsheet pads each row to the width of its widest.
  const unpadded = delimited.flatMap((cells) => {
    const used = cells.findLastIndex((cell) => cell !== "") + 1;
    return Array.from({ length: cells.length - used }, (_, extra) => cells.slice(0, used + extra));
  });
  return [...delimited, ...unpadded, ...loose].filter((cells) => cells[0] !== "").concat([loose[0]]);
}

/** A number is right to two decimal places. */
export function isAnswer(typed: string, answer: Answer | undefined): boolean {
  const word = normalizeTyped(typed).trim().toLowerCase();
  if (answer === null || answer === undefined) return NEVER.test(word);
  if (typeof answer === "string") return word === answer.toLowerCase();
  return Math.abs(parseNumber(word) - answer) <= (Number.isInteger(answer) ? 0 : 0.0051);
}
