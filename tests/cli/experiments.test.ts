import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { ROOT } from "../support/build.ts";
import { scratch } from "./harness.ts";

const read = (name) => readFileSync(join(ROOT, "docs", name), "utf8");
const sections = read("experiments.md")
  .split(/^## /m)
  .filter((section) => section.includes("](images/"));

test("the page has its four experiments", () => {
  expect(sections).toHaveLength(4);
});

test.each(sections.map((text) => ({ title: text.split("\n")[0], text })))("$title", ({ text }) => {
  const words = /^rasterlab (sweep .*)$/m.exec(text)[1].match(/"[^"]*"|\S+/g);
  const folder = scratch();
  const ending = folder.run(...words.map((word) => word.replaceAll('"', "")), "--csv", "rows.csv");
  expect(ending.status, ending.stderr).toBe(0);
  const plot = words.at(-1);
  expect(folder.read(plot), "the picture is out of date").toBe(read(`images/${plot}`));

  const rows = Papa.parse(folder.read("rows.csv"), {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  }).data;
  const measured = rows.flatMap((row) => [row.drawClocks.toLocaleString("en-US"), row.drawMs.toFixed(3)]);
  const quoted = text.split("](images/")[1].match(/\d+[,.]\d{3}\b/g);
  expect(measured).toEqual(expect.arrayContaining(quoted));
});
