import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { runCompiled } from "../../src/experiment/run.ts";
import { WritesCsv } from "../../src/export/logs.ts";
import { compileScene } from "../../src/scene/compile.ts";
import { setSetting } from "../../src/scene/edit.ts";

const VECTORS = new URL("../vectors/", import.meta.url);
const read = (name) => readFileSync(new URL(name, VECTORS), "utf8");
const summaries = JSON.parse(read("timing/summaries.json"));

test("every timing scene has a summary", () => {
  const scenes = readdirSync(new URL("timing", VECTORS)).filter((name) => name.endsWith(".scene"));
  expect(scenes.sort()).toEqual(
    Object.keys(summaries)
      .map((name) => `${name}.scene`)
      .sort(),
  );
});

test.each(Object.keys(summaries))("%s gives its log, byte for byte, and its summary", (name) => {
  let csv = "";
  const log = new WritesCsv((chunk) => {
    csv += Buffer.from(chunk).toString();
  });
  const { summary, failure } = runCompiled(compileScene(read(`timing/${name}.scene`)), { onWrite: log.add });
  log.flush();
  expect(csv).toBe(read(`timing/${name}.csv`));
  expect(summary).toMatchObject(summaries[name]);
  expect(failure).toBeUndefined();
});

describe.each(JSON.parse(read("modelines.json")))("the mode $text", ({ text, ...timing }) => {
  test.each([
    ["pasted after mode", () => compileScene(`mode ${text}\npixel 0 0`)],
    ["as an override", () => compileScene("mode 8x8", { set: { mode: text } })],
    ["put in by an edit", () => compileScene(setSetting("mode 8x8 # small\n", "mode", text))],
  ])("is read %s", (_, compile) => {
    expect(compile().config.mode).toMatchObject(timing);
    expect(compile().warnings).toEqual([]);
  });
});

test("a modeline needs no mode before it", () => {
  const { mode } = compileScene('Modeline "ab" 25 640 656 752 800 480 480 482 520 # mine').config;
  expect([mode.width, mode.vertical.total]).toEqual([640, 520]);
});
