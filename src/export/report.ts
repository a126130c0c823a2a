import type { Cell } from "../raster/method.ts";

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
