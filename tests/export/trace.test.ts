import { marked } from "marked";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { formatCell } from "../../src/export/report.ts";
import { formatReport } from "../../src/export/report-formats.ts";
import { textTable } from "../../src/export/text-table.ts";
import { traceJson, traceReport } from "../../src/export/trace.ts";
import { trace } from "../raster/support.ts";

const report = (statement, format) => formatReport(traceReport(trace(statement)), format);

test("a table has the constants, the steps and the grid", () => {
  const text = report("line 5 8 9 11 method=midpoint");
  expect(text).toContain("dx = 4\ndy = 3\n2dy = 6\n2dy - 2dx = -2\nd0 = 2dy - dx = 2\n");
  expect(text).toContain(`
k  d  choice  x   y  next d
-  -  ------  -  --  ------
0  2  NE      6   9       0
1  0  E       7   9       6
2  6  NE      8  10       4
3  4  NE      9  11       2
`);
  expect(text).toContain(`
11  . . . . #
10  . . . # .
 9  . # # . .
 8  # . . . .
    5
`);
});

test("the change of region and the first overflow are marked", () => {
  expect(report("ellipse 0 0 8 6")).toMatch(/\n5 +288 +SE .*\n-- region 2\n6 +-207 /);
  expect(report("ellipse 0 0 100 50 method=integer bits=16")).toMatch(/\n *0 .* overflow\n/);
});

test("the grid shows repeated writes, and only part of a large shape", () => {
  expect(report("circle 0 0 1 symmetry=naive")).toContain(" 1  . 4 .\n 0  4 . 4\n");
  const { picture, title } = traceReport(trace("circle 0 0 500")).sections.find((section) => section.picture);
  expect(title).toBe("Part of the grid");
  expect(picture).toMatch(/^500 {2}# # #/);
  expect(picture.length).toBeLessThan(5000);
});

test("CSV is one plain table", () => {
  const { data } = Papa.parse(report("ellipse 0 0 7 5", "csv"), {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  });
  expect(data).toHaveLength(8);
  expect(data[5]).toMatchObject({ k: 5, region: 2, d: -272.75, choice: "SE", x: 6, y: 2, "next d": -119.75 });
});

test("Markdown renders as a table, and a user's text stays text", () => {
  const html = marked.parse(report("circle 0 0 10", "markdown"));
  expect(html.match(/<tr>/g)).toHaveLength(8);
  const hostile = marked.parse(report('text 0 0 "<b>|*x*[a](b)"', "markdown"));
  expect(hostile).not.toMatch(/<b>|<em>|<a /);
  expect(hostile).toContain("<td>|</td>");
});

test("LaTeX has a tabular with even rows, and no command from a user's text", () => {
  const text = report("ellipse 0 0 8 6 method=hearn-baker", "latex");
  expect(text).toContain("\\begin{tabular}{rrlrrrrr}");
  expect(text).toContain("0 & $-$332 & E & 1 & 6 & $-$224 & 72 & 768 \\\\");
  expect(text).toContain("\\multicolumn{8}{l}{\\emph{region 2}}");
  const hostile = report(String.raw`text 0 0 "\\input{x}%&$"`, "latex");
  expect(hostile).not.toContain("\\input");
  expect(hostile).toContain(String.raw`input\{x\}\%\&\$`);
});

test("LaTeX keeps a long table and a wide picture on the page, and signs as they were typed", () => {
  // A circle of radius 100 takes 71 steps.
  const text = report("circle 0 0 100", "latex");
  const rows = text.split("\\end{tabular}").map((part) => part.match(/^\d+ & /gm)?.length ?? 0);
  expect(rows).toEqual([30, 30, 11, 0]);
  expect(text).toMatch(/\\begingroup\\tiny.*\n\\begin\{verbatim\}/);
  expect(report('text 0 0 "a--b !`"', "latex")).toContain("a-{}-b !\\textasciigrave{}\\texttt{\\char34}");
});

test("JSON has the fixed fields, with steps measured from the centre", () => {
  const { steps, pixels, operations } = JSON.parse(traceJson(trace("ellipse 100 50 8 6")));
  expect(steps[0]).toMatchObject({ decision: -332, next: -224, choice: "E", x: 1, y: 6, region: 1 });
  expect(pixels[0]).toEqual([100, 56]);
  expect(operations.trig).toBe(0);
  expect(JSON.parse(traceJson(trace("circle 0 0 0"))).steps).toEqual([]);
});

test("figures keep every digit of a large decision value, and lose a minus sign on zero", () => {
  expect([-281462092005375.25, 100, 0.5, 1 / 3, -1e-9, 10.00001].map(formatCell)).toEqual([
    "-281462092005375.25",
    "100",
    "0.5",
    "0.3333",
    "0",
    "10",
  ]);
});

test("a text table sets figures right and words left", () => {
  expect(textTable(["name", "n"], [["a", 100], "caption", ["longer", "2.5"]])).toBe(
    "name      n\n------  ---\na       100\ncaption\nlonger  2.5",
  );
  expect(
    textTable(
      null,
      [
        [1, "x"],
        [22, "y"],
      ],
      { align: ["left"] },
    ),
  ).toBe("1   x\n22  y");
});
