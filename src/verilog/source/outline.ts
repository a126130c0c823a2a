// What can be learnt of a design without parsing it: where its modules are, and which uses which.
import type { SourceFile } from "../../program/compiled.ts";
import { InputError } from "../../source/problem.ts";
import { unknownWord } from "../../source/wording.ts";
import { mapped, type Sliced } from "../slices.ts";

export interface ModuleOutline {
  name: string;
  file: SourceFile;
  /** Offsets in the file's text. */
  from: number;
  to: number;
  /** That stretch, with comments and strings blanked. */
  code: string;
  ports: string[];
  /** Words that stand where the name of an instance's module would. */
  uses: Set<string>;
}

/** Says how well a module suits as the top; 0 if it does not. `reached` has all that it uses, however deep. */
export type RankTop = (module: ModuleOutline, reached: ReadonlySet<string>) => number;

const MAX_MODULES = 500;
/** Far more kinds of instance, task and function than a module of any real design has. */
const MAX_USES = 500;
const HDL_FILE = /\.(?:s?vh?|vlog|verilog)$/i;
const NOT_FOR_SYNTHESIS =
  /(?:\/\/|\/\*)\s*(?:synthesis|synopsys)\s+translate_off[\s\S]*?(?:translate_on.*|$)/;
export const COMMENT_OR_STRING = new RegExp(
  String.raw`${NOT_FOR_SYNTHESIS.source}|//.*|/\*[\s\S]*?(?:\*/|$)|"(?:\\.|[^"\\\n]){0,2000}"?`,
  "g",
);

export const isHdlFile = (name: string): boolean => HDL_FILE.test(name);

/** Spaces in place of everything but the ends of lines, so that every position stays. */
export const blanked = (text: string): string => text.replace(/[^\n]+/g, ({ length }) => " ".repeat(length));

export const codeOf = (text: string): string => text.replace(COMMENT_OR_STRING, blanked);

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

/** The offset after the bracket that closes the one at `open`. */
export function afterBrackets(code: string, open: number): number {
  for (let at = open, depth = 0; at < code.length; at++) {
    if (code[at] === "(") depth++;
    else if (code[at] === ")" && --depth === 0) return at + 1;
  }
  return code.length;
}

function portsOf(code: string): string[] {
  let open = code.search(/[(;]/);
  if (code.slice(0, open).includes("#")) {
    const after = afterBrackets(code, open);
    open = after + code.slice(after).search(/[(;]/);
  }
  if (code[open] !== "(") return [];
  const list = code.slice(open + 1, afterBrackets(code, open) - 1).replace(/\[[^\][]*\]|`\w+/g, " ");
  return list.split(",").flatMap(
    (port) =>
      port
        .split("=")[0]
        .match(/[a-z_][\w$]*/gi)
        ?.at(-1) ?? [],
  );
}

export function outlineOf(file: SourceFile): ModuleOutline[] {
  const whole = codeOf(file.text);
  const marks = [
    ...whole.matchAll(/\bmodule\s+(?:automatic\s+)?([a-z_][\w$]*)|\bendmodule\b(?:\s*:\s*\w+)?/gi),
  ];
  const exact = marks.filter(([text]) => /^(?:end)?module/.test(text));
  return exact.flatMap(({ 0: heading, 1: name, index: from }, at) => {
    if (name === undefined) return [];
    const next = exact[at + 1];
    const to = next ? next.index + (next[1] === undefined ? next[0].length : 0) : whole.length;
    const code = whole.slice(from, to);
    const words = code
      .slice(heading.length)
      .matchAll(/(?<![\w$.`'])[a-z_][\w$]*(?=\s*[#(]|\s+[a-z_\\][\w$]*\s*[([])/gi);
    return [
      {
        name,
        file,
        from,
        to,
        code,
        ports: portsOf(code),
        uses: new Set([...new Set(Array.from(words, String))].slice(0, MAX_USES)),
      },
    ];
  });
}

/** `sources[0]` is Verilog whatever its name. Of the others, those with other endings are data. */
export const hdlFilesOf = (sources: readonly SourceFile[]): SourceFile[] =>
  sources.filter(({ name }, at) => at === 0 || isHdlFile(name));

export function* modulesIn(sources: readonly SourceFile[]): Sliced<ModuleOutline[]> {
  return (yield* mapped(hdlFilesOf(sources), outlineOf)).flat();
}

/** The names that a module uses, directly or through others. `find` says which module a name means. */
export function reachedFrom(top: ModuleOutline, find: (name: string) => ModuleOutline | undefined) {
  const reached = new Set([top.name]);
  for (const name of reached)
    for (const used of (name === top.name ? top : find(name))?.uses ?? []) reached.add(used);
  return reached;
}

/** The module asked for, or the best ranked. Of equals, it is the one that holds most, and then the first. */
export function chooseTop(modules: readonly ModuleOutline[], asked?: string, rank?: RankTop): ModuleOutline {
  if (modules.length === 0) throw new InputError("there is no Verilog module here");
  if (modules.length > MAX_MODULES)
    throw new InputError(`there are more modules here than the limit of ${MAX_MODULES}`);
  if (asked !== undefined) {
    const named =
      modules.find(({ name }) => name === asked) ??
      modules.find(({ name }) => name.toLowerCase() === asked.toLowerCase());
    if (named) return named;
    const names = modules.map(({ name }) => name);
    throw new InputError({ override: "top", message: unknownWord("module", asked, names) });
  }
  const byName = new Map(modules.map((module) => [module.name, module]));
  // A module with no ports is a test bench.
  const designs = modules.filter(({ ports }) => ports.length > 0);
  if (designs.length === 0) {
    const [{ name, file, from }] = modules;
    const message = `${name} has no ports, so it is a test bench. Give the file of the module that it tests`;
    throw new InputError({ file: file.name, line: lineAt(file.text, from), message });
  }
  const ranked = designs.map((module) => {
    const reached = reachedFrom(module, (name) => byName.get(name));
    return {
      module,
      rank: rank?.(module, reached) ?? 0,
      size: [...reached].filter((n) => byName.has(n)).length,
    };
  });
  return ranked.sort((a, b) => b.rank - a.rank || b.size - a.size)[0].module;
}
