import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "fast-png";
import { expect, test } from "vitest";
import { binary, scan } from "../monitor/support.ts";
import { ROOT } from "../support/build.ts";
import { rasterlab, scratch } from "./harness.ts";

function log(edits) {
  const lines = [];
  scan((pixel, hsync, vsync, rgb) => {
    lines.push(`${40 * pixel} ns: ${hsync} ${vsync} ${rgb.map((value) => binary(value)).join(" ")}\n`);
  }, edits);
  return lines.join("");
}

test("a warning exits 0, and the picture has the mode's size", () => {
  const folder = scratch({ "pins.txt": log({ activeLevel: 1 }) });
  const { status, stdout } = folder.run(
    "monitor",
    "pins.txt",
    "--json",
    "--png",
    "a.png",
    "--diagram",
    "a.svg",
  );
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    locked: true,
    mode: "640x480@60",
    horizontal: { total: 800, sync: 96, polarity: "+" },
    vertical: { total: 525, sync: 2, polarity: "+" },
    faults: [{ id: "polarity", severity: "warning" }],
  });
  const { width, height, data } = decode(readFileSync(join(folder.path, "a.png")));
  expect([width, height, ...data.subarray(0, 4)]).toEqual([640, 480, 255, 255, 255, 255]);
  expect(folder.read("a.svg")).toContain('data-fault="polarity"');
});

test("an error exits 1, and --expect sets the mode to hold it to", () => {
  const { status, stdout } = rasterlab(["monitor", "-", "--expect", "800x600@60"], { input: log() });
  expect(status).toBe(1);
  expect(stdout).toMatch(/^Out of range: 31.25 kHz.*frame length, lines +525 +628 +frame-length/s);
});

test("a trace that is slow to arrive shows how much has been read", async () => {
  const { child, output, done } = scratch().start("monitor", "-");
  const lines = log().split(/^/m);
  const trickle = () => {
    child.stdin.write(lines.shift());
    return output.stderr;
  };
  await expect.poll(trickle, { timeout: 60_000 }).toMatch(/^read 0 MB\n/);
  child.stdin.end(lines.join(""));
  expect(await done).toMatchObject({ status: 0, stdout: expect.stringContaining("640x480") });
});

test("a project's folder gives the line at fault, and a waveform that gives the same faults", () => {
  const folder = scratch({ "lab/src/vga.v": readFileSync(join(ROOT, "public/monitor/off-by-one.v")) });
  const design = folder.run("monitor", "lab", "--frames", "1", "--vcd", "pins.vcd");
  expect([design.status, design.stdout]).toEqual([
    1,
    expect.stringContaining("line-length, probably at lab/src/vga.v:12"),
  ]);
  const errors = ({ stdout }) => stdout.match(/^error [\w-]+/gm);
  expect(errors(folder.run("monitor", "pins.vcd"))).toEqual(errors(design));
});

test.each([
  [["cut.txt"], /cut.txt: the trace ends after .* cut off/],
  [["top.vhd"], /VHDL/],
  [["none.vcd"], /cannot read none.vcd: no such file/],
  [["cut.txt", "--expect", "vga"], /--expect: "vga" is not a mode/],
  [["cut.txt", "--drive", "sw=1"], /--drive is for a design/],
])("bad input exits 2 and leaves no file: %j", (args, message) => {
  const folder = scratch({ "cut.txt": "0 ns: 1 1 0 0 0\n40 ns: 0 1", "top.vhd": "entity top is end;" });
  const { status, stdout, stderr } = folder.run("monitor", ...args, "--png", "a.png");
  expect([status, stdout, folder.list()]).toEqual([2, "", ["cut.txt", "top.vhd"]]);
  expect(stderr).toMatch(message);
});
