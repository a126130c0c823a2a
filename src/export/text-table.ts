export type Alignment = "left" | "right";

export interface TextTableOptions {
  /** By column. Otherwise a column of figures goes right, and any other left. */
  align?: readonly (Alignment | undefined)[];
}

type Row = readonly (string | number)[];

const FIGURE = /^[-+]?[\d.,]+[%x]?$|^-?$/;

export function alignmentOf(rows: readonly Row[], column: number): Alignment {
  const isFigure = (row: Row) => typeof row[column] === "number" || FIGURE.test(String(row[column] ?? ""));
  return rows.every(isFigure) ? "right" : "left";
}

/**
 * Lays rows out in columns, with no final newline. A header gets a rule under it; pass null for none.
 * A row that is a single string is a caption across the table.
 */
export function textTable(
  header: readonly string[] | null,
  rows: readonly (Row | string)[],
  { align = [] }: TextTableOptions = {},
): string {
  const body = rows.filter((row) => typeof row !== "string");
  const widths: number[] = [];
  for (const row of header ? [header, ...body] : body) {
    row.forEach((cell, column) => {
      widths[column] = Math.max(widths[column] ?? 0, String(cell).length);
    });
  }
  const sides = widths.map((_, column) => align[column] ?? alignmentOf(body, column));
  const pad = (cell: string | number, column: number) =>
    sides[column] === "right" ? String(cell).padStart(widths[column]) : String(cell).padEnd(widths[column]);
  const layOut = (row: Row | string) => (typeof row === "string" ? row : row.map(pad).join("  ").trimEnd());
  const top = header ? [header, widths.map((width) => "-".repeat(width))] : [];
  return [...top, ...rows].map(layOut).join("\n");
}
