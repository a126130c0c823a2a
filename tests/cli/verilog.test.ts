import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "fast-png";
import { expect, test } from "vitest";
import { edited, engineText } from "../verilog/engines.mjs";
import { scratch } from "./harness.ts";

const LINE = engineText("prefixed-line.v");
const SHADED = edited(LINE, ["assign o_color = i_color;", "shade tint(o_color);"]);
const SHADE = "module shade(output [2:0] out);\n  assign typo = 1;\n  assign out = 5;\nendmodule\n";

test("run takes a project's folder, passes over what tools generate, and follows no link", () => {
  const folder = scratch({
    "lab/src/line.v": SHADED,
    "lab/lib/shade.v": SHADE,
    "lab/src/shade_bb.v": "module shade(output [2:0] out); endmodule",
    "lab/lab.runs/shade.v": "not Verilog",
    "lab/line_tb.v": 'module line_tb; initial $fopen("shot.bmp"); endmodule',
    "lab/shot.bmp": "BM\0\0x\0\0\0picture",
    "outside.v": "not Verilog either",
  });
  symlinkSync(join(folder.path, "outside.v"), join(folder.path, "lab/src/link.v"));
  const { status, stdout, stderr } = folder.run(
    "run",
    "lab",
    "--input",
    "x0=20 y0=10 x1=30 y1=18",
    "--writes",
    "-",
  );
  expect(stderr).toMatch(/^lab\/lib\/shade.v:2: warning: typo is not declared.*\ntop line: .*x=o_x/);
  expect(status).toBe(0);
  // Hearn and Baker's table for this line.
  const rows = stdout
    .trim()
    .split("\n")
    .slice(1)
    .map((row) => row.split(",").slice(1, 4).join(" "));
  expect(rows).toEqual([10, 11, 12, 12, 13, 14, 15, 16, 16, 17, 18].map((y, at) => `${20 + at} ${y} 5`));
  expect(folder.run("run", "lab", "--png", "lab/lib/shade.v").stderr).toMatch(/the input and --png both use/);
});

test("a sweep sets an engine beside another method", () => {
  const folder = scratch({ "line.v": LINE, "one.scene": "cost free\nline 0 0 9 4" });
  const { stdout } = folder.run(
    ..."sweep one.scene --verilog line.v --vary method=bresenham,verilog --json --jobs 1".split(" "),
  );
  // Two clocks of reset, one to load and one for done.
  expect(JSON.parse(stdout).rows.map(({ computeClocks, writes }) => [computeClocks, writes])).toEqual([
    [0, 10],
    [4, 10],
  ]);
});

test("a class is marked to its end, whatever some of its designs do", () => {
  const folder = scratch({
    "class/right/line.v": SHADED,
    "class/right/shade.v": SHADE,
    "class/broken/line.v": LINE.slice(0, 700),
    "class/endless/line.v": edited(LINE, ["x == i_x1 && y == i_y1", "0"]),
    "class/huge/line.v": edited(LINE, [
      "reg [1:0] state;",
      "reg [1:0] state; reg [1023:0] m[0:3999999]; always @(posedge clk) m[x] <= y; wire m0 = m[y];",
    ]),
    "class/oscillating/line.v": edited(LINE, [
      "assign o_plot = state == DRAW;",
      "wire [3:0] n = n + 1; assign o_plot = n[0];",
    ]),
  });
  const { stdout } = folder.run(
    "grade",
    "engine-line",
    "class",
    "--csv",
    "-",
    "--jobs",
    "1",
    "--layout",
    "folders",
  );
  expect(stdout).toMatch(/^.*right.*,10,10,/m);
  for (const reason of [
    /broken.*,0,10,.*line 1[0-9]: syntax error/,
    /endless.*,0,10,.*still running/,
    /huge.*,0,10,.*too large/,
    /oscillating.*,0,10,.*never settles/,
  ]) {
    expect(stdout).toMatch(reason);
  }
});

test("grade gives an engine the files that it loads, in a student's folder or beside a lone file", () => {
  const loading = edited(LINE, [
    "assign o_color = i_color;",
    'reg [2:0] inks[0:0]; initial $readmemh("C:/lab/inks.mem", inks); assign o_color = inks[0];',
  ]);
  const folder = scratch({ "class/ann/line.v": loading, "class/ann/data/inks.mem": "5\n" });
  for (const layout of [["--layout", "folders"], []]) {
    const { stdout } = folder.run("grade", "engine-line", "class", "--csv", "-", ...layout);
    expect(stdout.trim().split("\n").slice(1)).toEqual([expect.stringMatching(/line.v,10,10,/)]);
  }
});

test("the Verilog display locks on the monitor, with the engine's picture", () => {
  const folder = scratch({
    "a.scene": "palette vga\ncolor yellow\ncircle 15 11 9\ncolor blue\nline 0 0 31 23",
  });
  expect(folder.run("rtl", "a.scene", "--out", "out").status).toBe(0);
  const report = JSON.parse(folder.run("monitor", "out", "--json", "--png", "theirs.png").stdout);
  expect(report).toMatchObject({ locked: true, faults: [] });
  folder.run("run", "a.scene", "--png", "ours.png");
  const [ours, theirs] = ["ours.png", "theirs.png"].map((name) =>
    decode(readFileSync(join(folder.path, name))),
  );
  const colours = ({ data, channels }) => [...data].filter((_, at) => at % channels < 3);
  expect(colours(theirs)).toEqual(colours(ours));

  writeFileSync(join(folder.path, "out/bus.v"), "// mine");
  expect(folder.run("rtl", "a.scene", "--out", "out").stderr).toMatch(/bus.v differs from ours/);
  expect(readFileSync(join(folder.path, "out/bus.v"), "utf8")).toBe("// mine");
});
