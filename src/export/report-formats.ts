import { formatCsv } from "./csv.ts";
import { asLatex } from "./latex.ts";
import { formatCell, isRightAligned, joined, type Report, type Section, textRows } from "./report.ts";
import { textTable } from "./text-table.ts";

export type ReportFormat = "table" | "csv" | "markdown" | "latex";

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

export function formatReport(report: Report, format: ReportFormat = "table"): string {
  if (format === "csv") return formatCsv(report.data());
  return `${{ table: asText, markdown: asMarkdown, latex: asLatex }[format](report)}\n`;
}
