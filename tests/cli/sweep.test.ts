import { expect, test } from "vitest";
import { scratch } from "./harness.ts";

test("rows keep their order on any number of threads, and an impossible one says why", () => {
  const folder = scratch({ "a.scene": "repeat 3\nclear\nend" });
  const sweep = (jobs) =>
    folder.run(
      "sweep",
      "a.scene",
      "--vary",
      "mode=640x480,4x4",
      "--vary",
      "read=4..5",
      "--jobs",
      jobs,
      "--csv",
      `${jobs}.csv`,
    );
  const [one, three] = [sweep("1"), sweep("3")];
  expect([one.status, three.stdout, folder.read("3.csv")]).toEqual([0, one.stdout, folder.read("1.csv")]);
  expect(one.stdout.trimEnd().split("\n").slice(2)).toEqual([
    expect.stringMatching(/^640x480 +4 .* 921,600 /),
    expect.stringMatching(/^640x480 +5 .* \[1\]$/),
    expect.stringMatching(/^4x4 +4 .* 48 /),
    expect.stringMatching(/^4x4 +5 .* \[1\]$/),
    "",
    expect.stringMatching(/^\[1\] Refresh cannot keep up/),
  ]);
});

test("one --vary may be followed by several settings", () => {
  const folder = scratch({ "a.scene": "pixel 0 0" });
  const { stdout } = folder.run("sweep", "a.scene", "--vary", "read=1", "write=1,2", "--csv", "-");
  expect(stdout.match(/^\w+,\w+/gm)).toEqual(["read,write", "1,1", "1,2"]);
});

test("a C program is swept over its own settings", () => {
  const source =
    "#include <graphics.h>\nint main() { int i; for (i = 0; i < sizeof(int); i++) putpixel(i, 0, 1); }";
  const { stdout } = scratch({ "a.c": source }).run("sweep", "a.c", "--vary", "int=all", "--json");
  expect(JSON.parse(stdout).rows.map(({ writes }) => writes)).toEqual([2, 4]);
});

test.each([
  ["", "--vary"],
  ["--vary read=7,8", "no combination could be run"],
  ["--vary read=1,2 --y drawClock", 'Did you mean "drawClocks"'],
  ["--vary read=1..30 --vary write=1..30 --plot p.svg", "limit of 28 series"],
  ["--vary read=1,2 --csv nowhere/r.csv", "cannot write"],
])("sweep %s exits with 2", (flags, message) => {
  const { status, stderr } = scratch({ "a.scene": "pixel 0 0" }).run(
    "sweep",
    "a.scene",
    ...flags.split(" ").filter(Boolean),
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
