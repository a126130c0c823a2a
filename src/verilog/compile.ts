// Verilog as a language: a drawing engine or a board's top level, on a screen that suits it.

import { paletteOf } from "../../hardware/colour/palette.ts";
import { DEFAULT_LIMITS } from "../../hardware/program/program.ts";
import type { Compiled, CompileOptions, SourceFile } from "../program/compiled.ts";
import { configure, type GivenSetting, limitsOf, overridesOf } from "../program/configure.ts";
import { axesFor } from "../program/origin.ts";
import { readCommentInput, readCommentSettings } from "../source/comments.ts";
import { checkSourceSize, normalizeLines } from "../source/decode.ts";
import { InputError, type Problem } from "../source/problem.ts";
import {
  argumentsFor,
  describeArguments,
  readArguments,
  sampleNumbers,
  shapePorts,
} from "./engine/arguments.ts";
import type { Arguments } from "./engine/drive.ts";
import { clockLimitOf, describeEngine, type Engine, type LoadOptions, loadEngine } from "./engine/engine.ts";
import { inspectorOf } from "./engine/inspector.ts";
import { EngineProgram, type EngineRun } from "./engine/program.ts";
import { isDesignSetting, readDesignSettings } from "./settings.ts";
import { Simulator } from "./simulator.ts";
import { hdlFilesOf } from "./source/outline.ts";

export interface CompiledVerilog extends Compiled<EngineProgram> {
  readonly run: EngineRun;
}

/** The options with what the files' comments say, as in `// rasterlab: top line` and `// input: 0 0 9 4`. */
function readChoices(files: readonly SourceFile[], options: CompileOptions) {
  const written = files.flatMap(({ name: file, text }) =>
    readCommentSettings(text).map(({ name, value, line }) => ({ name, value, place: { file, line } })),
  );
  // Many modules describe their ports under the heading "Input:".
  const isNumbers = (input = "") =>
    /\d/.test(input) && /^[\d\s,;()-]*$/.test(input.replace(/\b\w+\s*=/g, ""));
  const writtenInput = files.map(({ text }) => readCommentInput(text)).find(isNumbers);
  const given: GivenSetting[] = [...written, ...overridesOf(options)];
  const own = Object.fromEntries(
    given.filter(({ name }) => isDesignSetting(name)).map(({ name, value }) => [name, value]),
  );
  return {
    own,
    display: given.filter(({ name }) => !isDesignSetting(name)),
    input: (options.input ?? writtenInput ?? "").trim(),
  };
}

/** The course's screen, told from the widths of the ports or from the frame buffer's parameters. */
function impliedSettings({ design, ports, frameBuffer }: Engine): GivenSetting[] {
  const isWithin = (xBits: number, yBits: number) =>
    (ports.x?.width ?? 32) <= xBits && (ports.y?.width ?? 32) <= yBits;
  let [width, height] = isWithin(6, 6)
    ? [64, 48]
    : isWithin(8, 8)
      ? [160, 120]
      : isWithin(9, 8)
        ? [320, 240]
        : [640, 480];
  let depth = ports.value?.width;
  if (frameBuffer !== undefined) {
    const simulator = new Simulator(design, { clock: ports.clock?.name });
    [width, height, depth] = ["width", "height", "depth"].map((name) =>
      simulator.reader(frameBuffer + name)(),
    );
  }
  const palette = depth === undefined || depth === 1 ? "mono" : depth === 2 || depth === 4 ? "vga" : "rgb";
  const settings = { mode: `${width}x${height}`, depth: String(Math.min(32, depth ?? 8)), palette };
  return Object.entries(settings).map(([name, value]) => ({ name, value, place: design.place }));
}

function argumentsOf(engine: Engine, input: string, warnings: Problem[]): Arguments {
  const { place } = engine.design;
  const given = readArguments(engine, input);
  const lacking = shapePorts(engine.ports).filter(({ name }) => !Object.hasOwn(given, name));
  if (lacking.length === 0) return given;
  if (lacking.length < shapePorts(engine.ports).length) {
    throw new InputError({
      file: place.file,
      message: `the input gives no value for ${lacking.map(({ name }) => name).join(", ")}`,
    });
  }
  const sample = argumentsFor(engine, sampleNumbers(engine));
  warnings.push({
    file: place.file,
    message: `no input was given, so it draws ${describeArguments(sample)}`,
  });
  return { ...sample, ...given };
}

/** Puts an engine that has been loaded on the bus. Only its own file's comments count here. Throws InputError. */
export function compileEngine(engine: Engine, options: CompileOptions): CompiledVerilog {
  const { design } = engine;
  const { own, display, input } = readChoices([design.home], options);
  const warnings = [...design.warnings];
  const configured = (more: GivenSetting[]) => {
    const { config, problems, ...rest } = configure([...impliedSettings(engine), ...more, ...display]);
    if (!config || problems.length > 0) throw new InputError(problems);
    return { config, ...rest };
  };
  let screen = configured([]);
  const { clockHz } = readDesignSettings(own);
  if (clockHz) {
    const ratio = screen.config.mode.pixelClockHz / clockHz;
    screen = configured([
      { name: "divider", value: String(Math.max(1, Math.round(ratio))), place: { override: "clock" } },
    ]);
    if (ratio < 0.9)
      warnings.push({
        file: design.place.file,
        message: "an engine can run no faster than the pixel clock, so it runs at that",
      });
  }
  const { config, origin, settings } = screen;
  const limits = limitsOf(options);
  const run: EngineRun = {
    engine,
    args: argumentsOf(engine, input, warnings),
    axes: axesFor(origin, config.memory),
    brightest: paletteOf(config).brightest,
    maxClocks: limits.steps === DEFAULT_LIMITS.steps ? clockLimitOf(engine) : limits.steps,
    line: design.place.line ?? 0,
  };
  return {
    config,
    origin,
    limits,
    settings: { ...settings, ...own },
    warnings,
    found: describeEngine(engine),
    run,
    start: () => new EngineProgram(run),
    inspect: () => inspectorOf(run),
  };
}

const filesOf = (text: string, { file = "design.sv", files = [] }: CompileOptions): SourceFile[] =>
  [{ name: file, text }, ...files].map((each) => {
    checkSourceSize(each.text.length, each.name);
    return { name: each.name, text: normalizeLines(each.text) };
  });

/** Rejects with an InputError. */
export function loadSource(
  text: string,
  options: CompileOptions,
  loading: LoadOptions = {},
): Promise<Engine> {
  const files = filesOf(text, options);
  const { own, input } = readChoices(hdlFilesOf(files), options);
  return loadEngine(files, readDesignSettings(own), {
    wanted: input === "" ? undefined : "any",
    ...loading,
  });
}

export async function compileVerilog(
  text: string,
  options: CompileOptions = {},
  loading: LoadOptions = {},
): Promise<CompiledVerilog> {
  return compileEngine(await loadSource(text, options, loading), options);
}
