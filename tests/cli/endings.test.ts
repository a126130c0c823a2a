// However a command ends, the files that were there before are whole.
import { once } from "node:events";
import { lstatSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { scratch } from "./harness.ts";

const LONG = "mode 640x480\nrepeat 90\nclear\nend";
const PATIENCE = { timeout: 60_000 };

test("an unwritable path is refused, and the other outputs are left as they were", () => {
  const folder = scratch({ "a.scene": "pixel 0 0", "w.csv": "earlier" });
  const { status, stderr } = folder.run("run", "a.scene", "--writes", "w.csv", "--png", "nowhere/s.png");
  expect([status, stderr]).toEqual([2, "cannot write nowhere/s.png: no such file or folder\n"]);
  expect([folder.list(), folder.read("w.csv")]).toEqual([["a.scene", "w.csv"], "earlier"]);
});

test("an output that is a link is written through", () => {
  const folder = scratch({ "a.scene": "pixel 0 0", "real.csv": "earlier" });
  symlinkSync("real.csv", join(folder.path, "link.csv"));
  folder.run("run", "a.scene", "--writes", "link.csv");
  expect(lstatSync(join(folder.path, "link.csv")).isSymbolicLink()).toBe(true);
  expect(folder.read("real.csv")).toMatch(/^n,x,y/);
});

test.each(["--writes - --png s.png", "--ascii --frames 1"])(
  "a pipe that closes on %s ends it quietly",
  async (flags) => {
    const folder = scratch({ "a.scene": LONG });
    const { child, done } = folder.start("run", "a.scene", ...flags.split(" "));
    await once(child.stdout, "data");
    child.stdout.destroy();
    expect(await done).toMatchObject({ status: 0, stderr: "" });
    expect(folder.list()).toEqual(["a.scene"]);
  },
);

test("Ctrl-C during a run leaves the earlier file, and nothing else", async () => {
  const folder = scratch({ "a.scene": LONG, "w.csv": "earlier" });
  const { child, done } = folder.start("run", "a.scene", "--writes", "w.csv");
  await vi.waitFor(() => expect(folder.list()).toHaveLength(3), PATIENCE);
  child.kill("SIGINT");
  expect(await done).toMatchObject({ status: 130, stdout: "" });
  expect([folder.list(), folder.read("w.csv")]).toEqual([["a.scene", "w.csv"], "earlier"]);
});

test("Ctrl-C during a sweep keeps the finished rows", async () => {
  // Two quick rows, and then one of a billion writes.
  const folder = scratch({ "a.scene": "repeat 500\nclear\nend" });
  const flags = "--vary mode=4x4,5x5,1920x1080 --max-writes 1e10 --jobs 1 --csv r.csv --plot r.svg --json";
  const { child, output, done } = folder.start("sweep", "a.scene", ...flags.split(" "));
  await vi.waitFor(() => expect(output.stderr).toContain("2 of 3 runs"), PATIENCE);
  child.kill("SIGINT");
  const { status, stdout, stderr } = await done;
  expect([status, folder.list()]).toEqual([130, ["a.scene", "r.csv", "r.svg"]]);
  expect(stderr).toContain("Stopped with 2 of 3 rows");
  expect(JSON.parse(stdout)).toMatchObject({ complete: false, rows: [{ writes: 8000 }, { writes: 12_500 }] });
  expect(folder.read("r.csv").match(/^\w+/gm)).toEqual(["mode", "4x4", "5x5"]);
});
