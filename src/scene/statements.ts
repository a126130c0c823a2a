// The statements that are neither shapes nor settings.

import { COLOR_NAMES, type Palette } from "../../hardware/colour/palette.ts";
import { RASTER_OPS } from "../../hardware/program/command.ts";
import { MAX_CLOCK } from "../../hardware/program/program.ts";
import type { Config } from "../../hardware/settings/config.ts";
import { parseDuration } from "../../hardware/settings/duration.ts";
import { SettingsError } from "../../hardware/settings/settings-error.ts";
import { type Axes, toDevice } from "../program/origin.ts";
import { MAX_COORDINATE } from "../raster/registry.ts";
import { counted, grouped, quote } from "../source/wording.ts";
import type { Action } from "./instruction.ts";
import type { Statement, Token } from "./parse.ts";
import { Fault, joinTokens, readChoice, readColor, readInteger, readRgb, toNumber } from "./values.ts";

export interface Screen {
  config: Config;
  palette: Palette;
  axes: Axes;
}

export interface StatementSpec {
  name: string;
  usage: string;
  meaning: string;
  /** Words that may follow the keyword. */
  choices?: readonly string[];
  /** It only prepares later drawing, so settings may still follow it. */
  quiet?: boolean;
  /** The least and the most values that it takes. */
  values: readonly [number, number];
  read(args: readonly Token[], screen: Screen, statement: Statement): Action;
}

const coordinate = (token: Token, name: string) => readInteger(token, name, -MAX_COORDINATE, MAX_COORDINATE);

export const STATEMENTS: readonly StatementSpec[] = [
  {
    name: "color",
    usage: "color V",
    meaning: "what later shapes write: a pixel value, a colour's name or #rrggbb",
    choices: Object.keys(COLOR_NAMES),
    quiet: true,
    values: [1, 2],
    read: (args, { palette }) => ({ kind: "color", value: readColor(joinTokens(args), palette) }),
  },
  {
    name: "op",
    usage: `op ${RASTER_OPS.join("|")}`,
    meaning: "how later writes combine with the pixel that is there",
    choices: RASTER_OPS,
    quiet: true,
    values: [1, 1],
    read: ([op]) => ({ kind: "op", op: RASTER_OPS.indexOf(readChoice(op, "raster op", RASTER_OPS)) }),
  },
  {
    name: "clip",
    usage: "clip x0 y0 x1 y1, or clip off",
    meaning: "keeps later writes inside a window, edges included",
    choices: ["off"],
    quiet: true,
    values: [1, 4],
    read: readClip,
  },
  {
    name: "clear",
    usage: "clear",
    meaning: "writes 0 to every pixel, one WritePixel at a time",
    values: [0, 0],
    read: () => ({ kind: "clear" }),
  },
  {
    name: "wait",
    usage: "wait DURATION, wait line N, or wait vblank",
    meaning: "pauses the processor for some clocks or a time, or until the beam reaches a line",
    choices: ["line", "vblank"],
    values: [1, 2],
    read: readWait,
  },
  {
    name: "swap",
    usage: "swap, or swap now",
    meaning: "shows the page just drawn, from the next vertical blanking or at once",
    choices: ["now"],
    values: [0, 1],
    read: ([when]) => ({ kind: "swap", now: Boolean(when && readChoice(when, "kind of swap", ["now"])) }),
  },
  {
    name: "entry",
    usage: "entry N #rrggbb",
    meaning: "sets entry N of the colour table, over the bus",
    choices: Object.keys(COLOR_NAMES),
    values: [2, 3],
    read: readEntry,
  },
  {
    name: "scroll",
    usage: "scroll x y",
    meaning: "sets which pixel of memory is at the screen's top left, over the bus",
    values: [2, 2],
    read: ([x, y]) => ({ kind: "scroll", x: coordinate(x, "x"), y: coordinate(y, "y") }),
  },
  {
    name: "move",
    usage: "move dx dy",
    meaning: "adds to the offset of later shapes",
    quiet: true,
    values: [2, 2],
    read: ([dx, dy]) => ({ kind: "move", dx: coordinate(dx, "dx"), dy: coordinate(dy, "dy") }),
  },
  {
    name: "repeat",
    usage: "repeat N",
    meaning: "runs the statements up to its end N times",
    values: [1, 1],
    read: ([times]) => ({ kind: "repeat", times: readInteger(times, "N", 0, Infinity), end: 0 }),
  },
  {
    name: "end",
    usage: "end",
    meaning: "closes a repeat",
    values: [0, 0],
    read: () => ({ kind: "end", start: 0 }),
  },
];

export function findStatement(name: string): StatementSpec | undefined {
  return STATEMENTS.find((spec) => spec.name === name);
}

export function readStatement(statement: Statement, spec: StatementSpec, screen: Screen): Action {
  const { tokens, argCount, options, fault } = statement;
  const [least, most] = spec.values;
  if (fault) throw new Fault(fault, fault.message);
  if (options.length > 0) throw new Fault(options[0].name, `expected ${spec.usage}, with no options`);
  if (argCount < least || argCount > most) {
    const message = `expected ${spec.usage}, but found ${counted(argCount, "value")}`;
    throw new Fault(argCount > most ? tokens.at(most) : statement, message);
  }
  return spec.read(statement.args, screen, statement);
}

function readClip(args: readonly Token[], { axes }: Screen, statement: Statement): Action {
  if (args.length === 1 && /^\p{L}/u.test(args[0].text)) {
    readChoice(args[0], "kind of clip", ["off"]);
    return { kind: "clip", corners: null };
  }
  if (args.length < 4) {
    throw new Fault(statement, `expected clip x0 y0 x1 y1, but found ${counted(args.length, "value")}`);
  }
  const [x0, y0, x1, y1] = ["x0", "y0", "x1", "y1"].map((name, index) => coordinate(args[index], name));
  return { kind: "clip", corners: [...toDevice(axes, x0, y0), ...toDevice(axes, x1, y1)] };
}

function readEntry(
  [index, ...color]: readonly Token[],
  { config, palette }: Screen,
  statement: Statement,
): Action {
  if (config.depth > 8) {
    throw new Fault(
      statement,
      `at depth ${config.depth} colour is direct, so there is no colour table: set depth to 8 or less`,
    );
  }
  const entry = readInteger(index, "an entry at this depth", 0, palette.maxValue);
  return { kind: "entry", index: entry, rgb: readRgb(joinTokens(color), "#rrggbb or a name") };
}

function readWait(args: readonly Token[], { config: { mode } }: Screen): Action {
  const [first, second] = args;
  if (/^\p{L}/u.test(first.text)) {
    const until = readChoice(first, "kind of wait", ["line", "vblank"]);
    if (until === "vblank") {
      if (second) throw new Fault(second, 'expected the end of the line after "wait vblank"');
      return { kind: "waitVblank" };
    }
    if (!second) throw new Fault(first, 'expected the number of a line after "wait line"');
    const scanLine = readInteger(second, `a line of mode ${mode.name}`, 0, mode.vertical.total - 1);
    return { kind: "waitLine", scanLine };
  }

  const duration = joinTokens(args);
  const frames = /^(\d+) ?frames?$/i.exec(duration.text)?.[1];
  const clocks = frames ? Number(frames) * mode.frameClocks : readDuration(duration, mode.pixelClockHz);
  if (clocks <= MAX_CLOCK) return { kind: "wait", clocks };
  throw new Fault(duration, `${quote(duration.text)} is past the limit of ${grouped(MAX_CLOCK)} clocks`);
}

function readDuration(token: Token, pixelClockHz: number): number {
  const clocks = toNumber(token);
  if (clocks >= 0 && clocks === Math.floor(clocks)) return clocks;
  try {
    return parseDuration(token.text, pixelClockHz);
  } catch (error) {
    throw error instanceof SettingsError ? new Fault(token, error.problems[0].message) : error;
  }
}
