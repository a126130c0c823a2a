import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { sheetOf, workedRows } from "../labs/by-hand.ts";
import { solutionsIn } from "../labs/published.ts";
import { edited, LABS, labNamed, labText, SOLUTION_FILES, solution } from "../labs/support.ts";
import { DIST, ROOT } from "../support/build.ts";
import { rasterlab, scratch } from "./harness.ts";

const LAB = "line-all-octants";
const RIGHT = solution(LAB);
const ENDLESS = "void draw_line(int a, int b, int c, int d) { for (;;) putpixel(a, b, 1); }";
const rowsOf = (csv) => Papa.parse(csv.trim(), { header: true }).data;
const scoresOf = (csv) => Object.fromEntries(rowsOf(csv).map(({ file, score }) => [file, Number(score)]));
const progress = (labs) => JSON.stringify({ format: "rasterlab-progress", version: 1, student: "=s9", labs });

test("a class is marked into a CSV and feedback files, and a bad submission costs only its own row", () => {
  const folder = scratch({
    "class/=SUM(1,2).c": RIGHT,
    "class/-minus.c": edited(RIGHT, ["k <= major", "k < major"]),
    "class/@binary.c": Buffer.from([0x7f, 0x45, 0x4c, 0x46, 0, 0, 0, 1, 0, 0]),
    "class/+empty.c": "",
    "class/ada/LINE.C": `${RIGHT.replaceAll("\n", "\r\n")}\x1a`,
    "class/bo/line.c": Buffer.from(`\ufeff${RIGHT}`, "utf16le"),
    "class/bo_line.c": Buffer.from(`/* Zo\xeb */\n${RIGHT.replaceAll(" - ", " \x96 ")}`, "latin1"),
    "class/broken.c": edited(RIGHT, ["WHITE);", "WHITE)"]),
    "class/endless.c": ENDLESS,
    "class/exported.json": progress([{ id: LAB, text: RIGHT }]),
    "class/forged.json": progress([{ id: LAB, text: labNamed(LAB).starter, score: 10 }]),
    "class/huge.c": Buffer.alloc(9 << 20, 32),
    "class/report.pdf": "%PDF-1.4",
    "class/.DS_Store": "x",
    "class/__MACOSX/a.c": "x",
  });
  const { status, stdout, stderr } = folder.run(
    "grade",
    LAB,
    "class",
    "--csv",
    "marks.csv",
    "--feedback",
    "out/notes",
  );
  expect(status).toBe(1);
  expect(stderr).toContain("name one to mark it anyway: report.pdf\n");
  expect(stderr).toContain("Marked 12 submissions: 5 with full marks.");
  expect(stdout).toMatch(/^ada\/LINE.C +10 +10$/m);

  const csv = folder.read("marks.csv");
  expect(csv).toMatch(/^file,score,max,first_failure,/);
  expect(Object.entries(scoresOf(csv))).toEqual([
    ["'+empty.c", 0],
    ["'-minus.c", 0],
    ["'=SUM(1,2).c", 10],
    ["'@binary.c", 0],
    ["ada/LINE.C", 10],
    ["bo/line.c", 10],
    ["bo_line.c", 10],
    ["broken.c", 0],
    ["endless.c", 0],
    ["exported.json", 10],
    ["forged.json", 1],
    ["huge.c", 0],
  ]);
  const rows = rowsOf(csv);
  expect(rows.flatMap(Object.values).filter((cell) => /^[=+\-@]/.test(cell))).toEqual([]);
  expect(
    rows.every(
      ({ max, score, first_failure }) => max === "10" && (score === "10") === (first_failure === ""),
    ),
  ).toBe(true);
  expect([0, 3, 7, 8, 11].map((at) => rows[at].first_failure)).toEqual(
    [/is empty/, /text/, /^line 1[34]: /, /limit of/, /8 MB/].map((pattern) =>
      expect.stringMatching(pattern),
    ),
  );
  expect(rows[10]).toMatchObject({
    student: "'=s9",
    mistakes: "one-octant",
    "The first octant": "1",
    "Steep lines": "0",
  });

  expect(readdirSync(join(folder.path, "out/notes"))).toHaveLength(12);
  const feedback = folder.read("out/notes/-minus.c.feedback.txt");
  expect(feedback).toContain("The last pixel is missing.");
  expect(feedback).toContain("expected    yours\n. . .       . . .\n. # .       . o .\n");
});

test("one right submission exits with 0, from a file or stdin, and the number of threads changes nothing", () => {
  const folder = scratch({ "a.c": RIGHT, "b.c": ENDLESS, "c.c": labNamed(LAB).starter });
  expect(folder.run("grade", LAB, "a.c")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("a.c: 10 of 10"),
  });
  expect(rasterlab(["grade", LAB, "-", "--csv", "-"], { input: RIGHT }).stdout).toContain("\nstdin,10,10,,");
  const [one, three] = ["1", "3"].map(
    (jobs) => folder.run("grade", LAB, "c.c", "b.c", "a.c", "--json", "--jobs", jobs).stdout,
  );
  expect(three).toBe(one);
  expect(JSON.parse(one)).toMatchObject([
    { file: "c.c", score: 1, max: 10, mistakes: [{ id: "one-octant" }], failingCase: { args: [9, 9, 8, 8] } },
    { file: "b.c", score: 0 },
    { file: "a.c", score: 10, firstFailure: "" },
  ]);
});

test("a Predict seed comes from the sheet, a flag or the file's name, and old marks are no submission", () => {
  const sheet = sheetOf("s1", workedRows("predict-line", "s1"));
  const folder = scratch({
    "predict-line/S1.rasterlab.json": progress([{ id: "predict-line", text: sheet }]),
    "predict-line/s2.csv": sheet,
  });
  const fullMarks = (...flags) => {
    folder.run(
      "grade",
      "predict-line",
      "predict-line",
      "--csv",
      "predict-line/marks.csv",
      "--feedback",
      "predict-line",
      ...flags,
    );
    return rowsOf(folder.read("predict-line/marks.csv")).map(
      ({ seed, score }) => `${seed} ${score === "10"}`,
    );
  };
  expect(fullMarks()).toEqual(["s1 true", "s1 true"]);
  expect(fullMarks("--seed-from-name")).toEqual(["s1 true", "s2 false"]);
  expect(fullMarks("--seed", "s3")).toEqual(["s3 false", "s3 false"]);
});

test.each([
  [["line-all-octant", "a.c"], 'Did you mean "line-all-octants"'],
  [["a.c", "a.c"], "a.c: this is not a lab"],
  [["bad.yaml", "a.c"], 'bad.yaml:3:1: unknown kind "programme"'],
  [[LAB, "a.c", "b.c"], "cannot read b.c: no such file"],
  [[LAB, "nobody"], "there is nothing to mark in nobody"],
  [[LAB, "a.c", "--csv", "a.c"], "the input and --csv both use a.c"],
  [[LAB, "a.c", "--csv", "no/marks.csv"], "cannot write no/marks.csv"],
  [[LAB, "a.c", "--csv", "marks.csv", "--feedback", "a.c/notes"], "cannot write a.c/notes"],
])("grade %j is bad input, and changes nothing", (args, message) => {
  const folder = scratch({
    "a.c": RIGHT,
    "bad.yaml": edited(labText(LAB), ["kind: program", "kind: programme"]),
  });
  mkdirSync(join(folder.path, "nobody"));
  expect(folder.run("grade", ...args)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
  expect([folder.list(), folder.read("a.c")]).toEqual([["a.c", "bad.yaml", "nobody"], RIGHT]);
});

test("long work shows its progress, and Ctrl-C leaves the earlier marks whole", async () => {
  const slow = edited(labText(LAB), ["expect: line", "expect: line\nsteps: 2000000"]);
  const endless = Array.from({ length: 500 }, (_, at) => [
    `class/${at}.c`,
    ENDLESS.replace("putpixel(a, b, 1)", ""),
  ]);
  const folder = scratch({ "slow.yaml": slow, "marks.csv": "earlier", ...Object.fromEntries(endless) });
  const { child, output, done } = folder.start(
    "grade",
    "slow.yaml",
    "class",
    "--csv",
    "marks.csv",
    "--jobs",
    "1",
  );
  await expect.poll(() => output.stderr, { timeout: 60_000 }).toMatch(/\d+ of 500 marked/);
  child.kill("SIGINT");
  expect(await done).toMatchObject({ status: 130, stderr: expect.stringContaining("Nothing was saved") });
  expect([folder.list(), folder.read("marks.csv")]).toEqual([["class", "marks.csv", "slow.yaml"], "earlier"]);
});

test("labs lists them, and prints a handout, a starter that can be filled in, and a file that can be copied", () => {
  const list = JSON.parse(rasterlab(["labs", "--json"]).stdout);
  expect(list.map(({ id, kind, max }) => [id, kind, max])).toEqual(
    LABS.map(({ id, kind }) => [id, kind, 10]),
  );
  expect(rasterlab(["labs"]).stdout).toMatch(/^line-all-octants +program +10 +A line in all eight octants$/m);
  expect(rasterlab(["labs", LAB, "--hints"]).stdout).toMatch(
    /^# A line.*void draw_line\(int x0.*## Marks.*## Hints/s,
  );

  const answers = workedRows("predict-circle", "s7").flat();
  const filled = rasterlab(["labs", "predict-circle", "--seed", "S7", "--starter"]).stdout.replace(
    /\?/g,
    () => answers.shift(),
  );
  const folder = scratch({
    "mine.yaml": rasterlab(["labs", "predict-circle", "--source"]).stdout,
    "a.txt": filled,
  });
  expect(folder.run("grade", "mine.yaml", "a.txt")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("seed s7: 10 of 10"),
  });
});

test("the guide's example earns full marks, and the guide names every lab and figure", async () => {
  const guide = readFileSync(join(ROOT, "docs/labs.md"), "utf8");
  const files = [...guide.matchAll(/```\w+ title="(.+?)"\r?\n(.*?)```/gs)].map(([, name, text]) => [
    name,
    text,
  ]);
  const { status, stdout } = scratch(Object.fromEntries(files)).run("grade", "box.yaml", "class");
  expect([status, stdout]).toEqual([0, expect.stringContaining("ada.c: 5 of 5")]);

  const { RULES } = await import("../../src/labs/program/rules.ts");
  const { SETTING_FIGURES } = await import("../../src/labs/design/figures.ts");
  const mistakes = Object.values(RULES).flatMap((rule) => Object.keys(rule.mistakes));
  const names = [...LABS.map(({ id }) => id), ...Object.keys(RULES), ...mistakes, ...SETTING_FIGURES.keys()];
  expect(names.filter((name) => !guide.includes(`\`${name}\``))).toEqual([]);
});

test("no solution is among the package's files", () => {
  const { files } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const folders = files.flatMap((name) =>
    name === "dist" ? [join(DIST, "src"), join(DIST, "hardware")] : join(ROOT, name),
  );
  expect(solutionsIn(folders)).toEqual([]);
  expect(solutionsIn([join(ROOT, "tests/labs")])).toHaveLength(SOLUTION_FILES.length);
});
