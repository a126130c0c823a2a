import { formatCsv } from "./csv.ts";
import { formatCell, type Report, type Section } from "./report.ts";
import { alignmentOf, textTable } from "./text-table.ts";

export type ReportFormat = "table" | "csv" | "markdown" | "latex";

function textRows({ rows = [] }: Section): (string[] | string)[] {
  return rows.map((row) => (typeof row === "string" ? row : row.map(formatCell)));
}

function isRightAligned({ columns = [], rows = [] }: Section): boolean[] {
  const body = rows.filter((row) => typeof row !== "string");
  return columns.map((_, column) => alignmentOf(body, column) === "right");
}

const joined = (parts: (string | undefined)[], gap: string) => parts.filter(Boolean).join(gap);

function asText({ title, sections }: Report): string {
  const section = (part: Section) => {
    const rows = textRows(part).map((row) => (typeof row === "string" ? `-- ${row}` : row));
    const table = part.columns && textTable(part.columns, rows);
    return joined([part.title, table, part.lines?.map(formatCell).join("\n"), part.picture], "\n");
  };
  return joined([formatCell(title), ...sections.map(section)], "\n\n");
}

const markdown = (text: string) => formatCell(text).replace(/[\\`*_[\]<>|&~$#]/g, "\\$&");

function asMarkdown({ title, sections }: Report): string {
  const line = (cells: readonly string[]) => `| ${cells.join(" | ")} |`;
  const table = (part: Section, columns: readonly string[]) =>
    [
      line(columns.map(markdown)),
      line(isRightAligned(part).map((right) => (right ? "---:" : "---"))),
      ...textRows(part).map((row) =>
        line(
          typeof row === "string"
            ? columns.map((_, i) => (i === 0 ? `**${markdown(row)}**` : ""))
            : row.map(markdown),
        ),
      ),
    ].join("\n");
  const section = (part: Section) =>
    joined(
      [
        part.title && `### ${markdown(part.title)}`,
        part.columns && table(part, part.columns),
        part.lines?.map((text) => `- ${markdown(text)}`).join("\n"),
        part.picture && `\`\`\`\n${part.picture}\n\`\`\``,
      ],
      "\n\n",
    );
  return joined([`## ${markdown(title)}`, ...sections.map(section)], "\n\n");
}

const LATEX_WORDS: Record<string, string> = {
  "\\": "backslash",
  "^": "asciicircum",
  "~": "asciitilde",
  "<": "less",
  ">": "greater",
  "|": "bar",
};

function latex(text: string): string {
  return formatCell(text)
    .replace(/[\\^~<>|&%$#_{}[\]*]|[^ -~]/gu, (sign) => {
      if (sign in LATEX_WORDS) return `\\text${LATEX_WORDS[sign]}{}`;
      // After a row's \\, a bare [ or * would be read as part of that command.
      if ("[]*".includes(sign)) return `{${sign}}`;
      return "&%$#_{}".includes(sign) ? `\\${sign}` : "?";
    })
    .replaceAll("\\textasciicircum{}2", "$^2$")
    .replace(/(?<=^|[ (])-(?=[\d ])/g, "$$-$$");
}

/** A fragment that needs no packages. */
function asLatex({ title, sections }: Report): string {
  const table = (part: Section, columns: readonly string[]) =>
    [
      `\\begin{tabular}{${isRightAligned(part)
        .map((right) => (right ? "r" : "l"))
        .join("")}}`,
      "\\hline",
      `${columns.map(latex).join(" & ")} \\\\`,
      "\\hline",
      ...textRows(part).map((row) =>
        typeof row === "string"
          ? `\\multicolumn{${columns.length}}{l}{\\emph{${latex(row)}}} \\\\`
          : `${row.map(latex).join(" & ")} \\\\`,
      ),
      "\\hline",
      "\\end{tabular}",
    ].join("\n");
  const section = (part: Section) =>
    joined(
      [
        part.title && `\\noindent\\emph{${latex(part.title)}}`,
        part.columns && table(part, part.columns),
        part.lines?.length ? `\\noindent ${part.lines.map(latex).join(" \\\\\n")}` : undefined,
        part.picture && `\\begin{verbatim}\n${part.picture}\n\\end{verbatim}`,
      ],
      "\n\n",
    );
  return joined([`\\noindent\\textbf{${latex(title)}}`, ...sections.map(section)], "\n\n");
}

export function formatReport(report: Report, format: ReportFormat = "table"): string {
  if (format === "csv") return formatCsv(report.data());
  return `${{ table: asText, markdown: asMarkdown, latex: asLatex }[format](report)}\n`;
}
