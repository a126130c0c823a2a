import { formatCell } from "../../../export/report.ts";
import type { Cell } from "../../../raster/method.ts";

/** A figure or a formula as a book would print it, where a terminal has only ASCII. */
export const typeset = (cell: Cell): string =>
  formatCell(cell)
    .replaceAll("^2", "²")
    .replaceAll("<=", "≤")
    .replaceAll(">=", "≥")
    .replace(/(?<![a-z]{2})-(?=.)/g, "−");
