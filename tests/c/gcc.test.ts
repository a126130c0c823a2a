import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { runC } from "./run.ts";

const folder = new URL("programs/", import.meta.url);
const read = (name: string) => readFileSync(new URL(name, folder), "utf8");

// The expected files come from gcc, through gcc/record.mjs.
test.each(readdirSync(folder).filter((name) => !name.endsWith(".expected")))(
  "%s plots and prints what gcc's build does",
  (file) => {
    const { pixels, output, failure } = runC(read(file), { file, limits: { steps: 1_000_000 } });
    expect(failure).toBeUndefined();
    expect([...pixels, "--- console", output].join("\n")).toBe(read(file.replace(/\.\w+$/, ".expected")));
  },
);
