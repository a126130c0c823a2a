import type { Cell } from "../raster/method.ts";
import { alignmentOf } from "./text-table.ts";

/** A table, some lines of text, a picture, or any of them together. */
export interface Section {
  title?: string;
  columns?: readonly string[];
  /** A string is a caption across the table. */
  rows?: readonly (readonly Cell[] | string)[];
  lines?: readonly string[];
  picture?: string;
}

/** What `trace` and `compare` have to say, before it is given a format. */
export interface Report {
  title: string;
  sections: Section[];
  /** The one plain table that CSV holds, header first. */
  data(): Cell[][];
}

/** Four decimal places at most. Decision values are whole quarters, so they lose nothing. */
export function formatCell(cell: Cell): string {
  if (typeof cell === "string") return cell.replace(/\p{Cc}/gu, "?");
  return Number.isInteger(cell)
    ? String(cell)
    : cell
        .toFixed(4)
        .replace(/\.?0+$/, "")
        .replace(/^-0$/, "0");
}

export function textRows({ rows = [] }: Section): (string[] | string)[] {
  return rows.map((row) => (typeof row === "string" ? row : row.map(formatCell)));
}

export function isRightAligned({ columns = [], rows = [] }: Section): boolean[] {
  const body = rows.filter((row) => typeof row !== "string");
  return columns.map((_, column) => alignmentOf(body, column) === "right");
}

export const joined = (parts: (string | undefined)[], gap: string) => parts.filter(Boolean).join(gap);
