import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { DIST } from "../support/build.ts";
import { scratch } from "./harness.ts";

/** Gives what the statements print, with `runPool` and the address of the module `worker` in scope. */
function inNewProcess(worker, statements, flags = []) {
  const folder = scratch({
    "worker.mjs": worker,
    "main.mjs": `
      import { runPool } from "${pathToFileURL(join(DIST, "src/cli/pool.js"))}";
      const worker = new URL("worker.mjs", import.meta.url);
      const crashed = (job, error) => error.message;
      ${statements}`,
  });
  const options = { cwd: folder.path, encoding: "utf8", timeout: 80_000 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, "main.mjs"], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

test("a job that crashes its thread costs only its own result", () => {
  const results = inNewProcess(
    `export function work(n) { if (n === 2) throw new Error("two"); if (n === 3) process.exit(1); return n * n; }`,
    "console.log(JSON.stringify(await runPool([1, 2, 3, 4, 5], { worker, threads: 2, crashed })));",
  );
  expect(results).toEqual([1, "two", "the worker thread stopped", 16, 25]);
});

test("where no thread can start, the jobs are done on this one", () => {
  const results = inNewProcess(
    `import { isMainThread } from "node:worker_threads";
    if (!isMainThread) throw new Error("no room");
    export function work(n, shared) { if (n === 2) throw new Error("two"); return n * shared; }`,
    "console.log(JSON.stringify(await runPool([1, 2, 3], { worker, shared: 10, threads: 2, crashed })));",
  );
  expect(results).toEqual([10, "two", 30]);
});

// Node 20 aborts if the optimiser is the one to fill the heap of a thread that is ending. So the jobs leave heaps
// of several sizes, and hot functions whose constants the optimiser must allocate, and a flag makes it late.
test("a thread can end while its code is being optimised", () => {
  const results = inNewProcess(
    `export function work(megabytes) {
      globalThis.kept = Array.from({ length: megabytes * 2000 }, () => new Array(60).fill(0));
      const places = Array.from({ length: 100 }, (_, at) => at);
      for (const name of "abcdef") {
        const hot = new Function(
          "globalThis." + name + " = {" + places.map((at) => "p" + at + ": " + at + ".5") + "};" +
          "return (x) => " + places.map((at) => name + ".p" + at + " * x").join(" + "),
        )();
        for (let x = 0; x < 3000; x++) hot(x);
      }
      return megabytes;
    }`,
    `const results = [];
    for (const size of [2, 4, 6, 8, 10, 12]) results.push(...(await runPool([size], { worker, crashed })));
    console.log(JSON.stringify(results));`,
    ["--concurrent-recompilation-delay=30"],
  );
  expect(results).toEqual([2, 4, 6, 8, 10, 12]);
});
