import { runCompiled } from "../../src/experiment/run.ts";
import { compileScene } from "../../src/scene/compile.ts";
import { InputError } from "../../src/source/problem.ts";

/** Runs a scene, keeping every write. `pixels` is each write's "x,y". */
export function runScene(text, { frames, ...options } = {}) {
  const writes = [];
  const result = runCompiled(compileScene(text, options), { frames, onWrite: (write) => writes.push(write) });
  return { ...result, writes, pixels: writes.map(({ x, y }) => `${x},${y}`) };
}

/** The problems that make the compiler refuse a scene. Anything but a refusal fails the test. */
export function problemsOf(text, options = {}) {
  try {
    compileScene(text, options);
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    throw error;
  }
  throw new Error(`accepted: ${text}`);
}
