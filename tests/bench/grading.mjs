// The time to mark a class of 200 with the command line: right, mistaken, broken and endless programs.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const LAB = "line-all-octants";
const CLASS_SIZE = 200;
const SOLUTIONS = fileURLToPath(new URL(`../labs/solutions/${LAB}`, import.meta.url));

const RIGHT = readdirSync(SOLUTIONS).map((file) => readFileSync(join(SOLUTIONS, file), "utf8"));
const reference = readFileSync(join(SOLUTIONS, "reference.c"), "utf8");
const withBody = (body) => `void draw_line(int x0, int y0, int x1, int y1) { ${body} }`;
const ENDLESS = [
  "for (;;) ;",
  "for (;;) putpixel(x0, y0, 1);",
  "draw_line(x1, y1, x0, y0);",
  "for (;;) delay(10);",
].map(withBody);
const WRONG = [
  reference.replace("k <= major", "k < major"),
  reference.replace("dy > dx", "0"),
  reference.slice(0, -9),
  "",
];

function secondsFor(dist, texts) {
  const folder = mkdtempSync(join(tmpdir(), "rasterlab-bench-"));
  try {
    const handedIn = Array.from({ length: CLASS_SIZE }, (_, at) => texts[at % texts.length]);
    for (const [at, text] of handedIn.entries()) writeFileSync(join(folder, `${at}.c`), text);
    const started = performance.now();
    const command = [join(dist, "src/cli/main.js"), "grade", LAB, folder, "--csv", "-", "--jobs", "2"];
    const { stdout } = spawnSync(process.execPath, command, { encoding: "utf8" });
    const seconds = (performance.now() - started) / 1000;
    const [rows, full] = [/^\d+\.c,/gm, /^\d+\.c,10,/gm].map((pattern) => stdout.match(pattern)?.length ?? 0);
    if (rows !== CLASS_SIZE || full !== handedIn.filter((text) => RIGHT.includes(text)).length) {
      throw new Error(`The marks are wrong: ${rows} rows, ${full} with full marks.`);
    }
    return seconds;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function measure(dist) {
  return [
    {
      name: "200 mixed submissions, a quarter endless",
      ours: secondsFor(dist, [...RIGHT, ...WRONG, ...ENDLESS]),
      unit: "s",
    },
    { name: "200 endless submissions", ours: secondsFor(dist, ENDLESS), unit: "s" },
  ];
}
