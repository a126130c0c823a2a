import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compileC } from "../../src/c/compile.ts";
import { runCompiled } from "../../src/experiment/run.ts";

const folder = new URL("samples/", import.meta.url);
const read = (name: string) => readFileSync(new URL(name, folder), "utf8");

test.each(readdirSync(folder).filter((name) => !name.endsWith(".expected")))(
  "%s puts gcc's pixels on the bus",
  (file) => {
    const writes: string[] = [];
    const onWrite = ({ x, y, value }) => writes.push(`${x},${y},${value}`);
    const { failure } = runCompiled(compileC(read(file), { file }), { onWrite });
    expect(failure).toBeUndefined();
    expect(writes).toEqual(
      read(file.replace(/\.\w+$/, ".expected"))
        .trim()
        .split("\n"),
    );
  },
);
