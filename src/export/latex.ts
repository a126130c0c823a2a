// A report as a LaTeX fragment. It needs no packages, and fits the page of a plain article.
import { formatCell, isRightAligned, joined, type Report, type Section, textRows } from "./report.ts";
import { textTable } from "./text-table.ts";

/** A tabular cannot break across pages, so a long table is set as several. */
const ROWS_A_TABULAR = 30;
/** Each size, with the typewriter characters that it fits on a line. */
const SIZES: [size: string, characters: number][] = [
  ["normalsize", 65],
  ["small", 73],
  ["footnotesize", 81],
  ["scriptsize", 92],
  ["tiny", Number.POSITIVE_INFINITY],
];

const GAP = "\n\n\\medskip\n";

const SPECIAL: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "`": "\\textasciigrave{}",
  '"': "\\texttt{\\char34}",
};

function latex(text: string): string {
  return formatCell(text)
    .replace(/[\\^~<>|`"&%$#_{}[\]*]|[^ -~]/gu, (sign) => {
      if (sign in SPECIAL) return SPECIAL[sign];
      // After a row's \\, a bare [ or * would be read as part of that command.
      if ("[]*".includes(sign)) return `{${sign}}`;
      return "&%$#_{}".includes(sign) ? `\\${sign}` : "?";
    })
    .replace(/([-'])(?=\1)/g, "$1{}")
    .replaceAll("\\textasciicircum{}2", "$^2$")
    .replace(/(?<=^|[ (]|\.\.)-(?=[\d ])/g, "$$-$$");
}

/** Sets `body` in a size at which the lines of `plain` would fit. */
function fitted(body: string, plain: string): string {
  const width = plain.split("\n").reduce((most, line) => Math.max(most, line.length), 0);
  const [size] = SIZES.find(([, characters]) => width <= characters) ?? SIZES[0];
  return size === "normalsize"
    ? body
    : `\\begingroup\\${size}\\setlength{\\tabcolsep}{0.5em}\n${body}\n\\endgroup`;
}

function table(section: Section, columns: readonly string[]): string {
  const rows = textRows(section);
  const sides = isRightAligned(section).map((right) => (right ? "r" : "l"));
  const line = (row: readonly string[] | string) =>
    typeof row === "string"
      ? `\\multicolumn{${columns.length}}{l}{\\emph{${latex(row)}}} \\\\`
      : `${row.map(latex).join(" & ")} \\\\`;
  const parts = Array.from({ length: Math.ceil(rows.length / ROWS_A_TABULAR) || 1 }, (_, part) =>
    [
      `\\noindent\\begin{tabular}{${sides.join("")}}`,
      "\\hline",
      line(columns),
      "\\hline",
      ...rows.slice(part * ROWS_A_TABULAR, (part + 1) * ROWS_A_TABULAR).map(line),
      "\\hline",
      "\\end{tabular}",
    ].join("\n"),
  );
  return fitted(parts.join(GAP), textTable(columns, rows));
}

export function asLatex({ title, sections }: Report): string {
  const section = (part: Section) =>
    joined(
      [
        part.title && `\\noindent\\emph{${latex(part.title)}}\\nopagebreak`,
        part.columns && table(part, part.columns),
        part.lines?.length ? `\\noindent ${part.lines.map(latex).join(" \\\\\n")}` : undefined,
        part.picture && fitted(`\\begin{verbatim}\n${part.picture}\n\\end{verbatim}`, part.picture),
      ],
      "\n\n",
    );
  return `${joined([`\\noindent\\textbf{${latex(title)}}`, ...sections.map(section)], GAP)}\n\\par`;
}
