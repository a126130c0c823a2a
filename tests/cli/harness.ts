// Runs the built command line as a user would.
import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { DIST } from "../support/build.ts";

export const MAIN = join(DIST, "src/cli/main.js");
const EXIT_OUR_FAULT = 70;

/** Runs `rasterlab ...args` to its end. Options: `cwd`, `input` (stdin), and the rest of spawnSync's. */
export function rasterlab(args, { main = MAIN, ...options } = {}) {
  const { status, signal, stdout, stderr, error } = spawnSync(process.execPath, [main, ...args], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
    timeout: 80_000,
    cwd: tmpdir(),
    ...options,
  });
  if (error && error.code !== "EPIPE") throw error;
  // A test that looks only at the files written would otherwise hide the cause.
  if (signal || status === EXIT_OUR_FAULT)
    throw new Error(`rasterlab ended with ${signal ?? status}:\n${stderr}`);
  return { status, stdout, stderr };
}

/** Starts it, for tests that signal it or talk to it. `output` grows as it writes; `done` is its end. */
export function startRasterlab(args, { main = MAIN, ...options } = {}) {
  const child = spawn(process.execPath, [main, ...args], { cwd: tmpdir(), ...options });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  const done = new Promise((resolve) => {
    child.on("close", (status, signal) => resolve({ status, signal, ...output }));
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  return { child, output, done };
}

/** A folder holding `files` (name to contents), removed when the test ends. */
export function scratch(files = {}) {
  const path = mkdtempSync(join(tmpdir(), "rasterlab-"));
  onTestFinished(() => rmSync(path, { recursive: true, force: true }));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), contents);
  }
  return {
    path,
    run: (...args) => rasterlab(args, { cwd: path }),
    start: (...args) => startRasterlab(args, { cwd: path }),
    read: (name) => readFileSync(join(path, name), "utf8"),
    list: () => readdirSync(path).sort(),
  };
}
