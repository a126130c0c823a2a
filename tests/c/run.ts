import { paint } from "../../hardware/colour/picture.ts";
import { Command } from "../../hardware/program/command.ts";
import { CommandBuffer } from "../../hardware/program/commands.ts";
import { type CompileCOptions, compileC, type StartOptions } from "../../src/c/compile.ts";
import { runCompiled } from "../../src/experiment/run.ts";
import { InputError } from "../../src/source/problem.ts";

const buffers = new WeakMap();

/** Runs a started program against a plain array of pixels, with no clocks, until it ends or is blocked. */
export function drain(program, config) {
  const commands = buffers.get(program) ?? new CommandBuffer(config);
  buffers.set(program, commands);
  const screen = new Map();
  const pixels: string[] = [];
  let status = "ready";
  while (status !== "done" && status !== "blocked") {
    commands.empty();
    status = program.fill(commands);
    commands.forEach(({ kind, x, y, value }) => {
      const place = `${x},${y}`;
      if (kind === Command.Read) commands.answer = screen.get(place) ?? 0;
      if (kind >= Command.Read) return;
      screen.set(place, value | 0);
      pixels.push(`${place},${value | 0}`);
    });
  }
  return { program, commands, pixels, screen, status, output: program.output, failure: program.failure };
}

export function runC(source: string, options: CompileCOptions = {}, start: StartOptions = {}) {
  const compiled = compileC(source, options);
  return drain(compiled.start(start), compiled.config);
}

/** The problems that stop a source from compiling. */
export function problemsOf(source: string, options: CompileCOptions = {}) {
  try {
    compileC(source, options);
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    throw error;
  }
  return [];
}

/** Runs a source on the whole display, and gives what its screen ends up showing. */
export function show(source: string, options: CompileCOptions & { logs?: boolean } = {}) {
  const compiled = compileC(source, options);
  const writes = [];
  const { display, program, summary, failure } = runCompiled(
    compiled,
    options.logs && { onWrite: (write) => writes.push({ ...write }) },
  );
  const { width, height, pixelClockHz } = compiled.config.mode;
  const rgba = new Uint8ClampedArray(4 * width * height);
  paint(display, rgba, { view: "steady" });
  const rgb = (x: number, y: number) =>
    rgba
      .subarray(4 * (y * width + x))
      .slice(0, 3)
      .reduce((all, level) => (all << 8) | level, 0);
  const lit: string[] = [];
  display.matrix.values.forEach((value, at) => {
    if (value) lit.push(`${at % width},${Math.floor(at / width)}`);
  });
  const warnings = [...compiled.warnings, ...program.warnings].map(({ message }) => message);
  const seconds = summary.clocks / pixelClockHz;
  return {
    ...compiled,
    display,
    summary,
    failure,
    writes,
    rgb,
    lit,
    warnings,
    seconds,
    output: program.output,
  };
}
