// Yosys's log as problems at the student's own lines, with a way out where we know one.
import type { Problem } from "../../source/problem.ts";
import type { Sliced } from "../slices.ts";
import { codeOf, lineAt } from "./outline.ts";
import { type Prepared, STAND_INS_FILE } from "./prepare.ts";
import { initialLoops } from "./rewrites.ts";

export type Place = Pick<Problem, "file" | "line">;

const MAX_WARNINGS = 50;
const NOT_WORTH_SAYING =
  /Replacing memory|Replacing floating point|limited support for tri-state|translate_off|converting real value|system task \$dump|\$u?random is used|outside initial block is unsupported|Async reset value|Complex async reset|found logic loop|Ignoring module .* because it contains processes/;

/** What this Yosys cannot read, by the look of the line, and what to write instead. */
const REWRITES: [line: RegExp, advice: string][] = [
  [
    /'\s*\{/,
    "Yosys cannot read '{...}. Give each element its value, as in: initial begin a[0] = 1; a[1] = 2; end",
  ],
  [/\bforeach\b/, "Yosys cannot read foreach. Write: for (int i = 0; i < N; i++)"],
  [
    /\bimport\b/,
    "Yosys cannot import a package. Remove the import, and write its names in full: my_package::NAME",
  ],
  [/\b(?:interface|modport|class)\b/, "Yosys cannot read this. Use a module with plain ports"],
  [/\breturn\b/, "Yosys cannot read return here. Give the function's name its value, as in: larger = a;"],
  [/\b(?:break|continue)\b/, "Yosys cannot leave a loop early. Set a flag, and test it in the loop's body"],
  [
    /\.\s*(?:next|prev|first|last|name|num)\s*\(/,
    "Yosys cannot read an enum's methods. Name the value, or use a case",
  ],
  [/\$(?:error|warning|info|fatal)\b/, "Yosys cannot read this task here. Use $display"],
  [/[=!]=\?/, "Yosys cannot read ==?. Use casez, or compare only the bits that matter"],
  [/\{\s*(?:<<|>>)/, "Yosys cannot read a streaming operator. Reverse the bits in a for loop"],
  [/\bdo\b/, "Yosys cannot read do ... while. Use a for loop with fixed bounds"],
  [/\biff\b/, "Yosys cannot read iff. Test the condition with if, inside the block"],
  [
    /(?<!(?:function|task)\s+)\bautomatic\b/,
    "Declare the variable without automatic, and give it its value in the next statement",
  ],
  [
    /\b(?:input|output)\b[^;()]*\w\s*\[[^\][]*\]\s*(?:[,;)]|$)/,
    "Yosys cannot read a port that is an array. Put both ranges before its name: input logic [3:0][7:0] a",
  ],
  [/\binside\b/, "Yosys cannot read inside. Compare with each value: a == 1 || a == 2"],
  [
    /\b(?:forever|wait)\b|^\s*(?:repeat\b.*)?@/,
    "A wait belongs in a test bench. In a design, count clocks in a register",
  ],
  [
    /[\u0080-\uffff]/,
    "The line has a character that is not ASCII, perhaps from a slide or a web page. Type it again",
  ],
];

/** Messages that say too little, and what they mean. */
const MEANINGS: [message: RegExp, meaning: string][] = [
  [
    /^Module (\S+) referenced in module (\S+) in cell (\S+) is not part of the design.*/,
    "the module $1 is missing. Add the file that defines it",
  ],
  [/^Module (\S+) referenced in .* does not have a (port|parameter) named '(.*)'.*/, "$1 has no $2 named $3"],
  [
    /^SystemVerilog interface in module port list.*/,
    "Yosys needs each port that has a value declared in full. Write: output reg a = 0, output reg b = 0",
  ],
  [/^Can't open include file (\S+?)!?$/, "the included file $1 is missing. Add it to the files"],
  [/^Can not open file (\S+) for (\S+?)\.?$/, "the file $1, which $2 reads, is missing. Add it to the files"],
  [
    /^Multiple edge sensitive events.*/,
    "an always block waits for two edges, so it must start by testing one of them: if (reset) ... else ...",
  ],
  [
    /^While loops are only.*/,
    "a while loop cannot become hardware. Take one step of it at each clock, with if",
  ],
  [
    /^Found non-synthesizable event list.*/,
    "an always block cannot wait for both an edge and a level. Write posedge or negedge before each signal",
  ],
  [
    /^wire '(.*)' is assigned in a block.*/,
    "$1 is a wire, but an always block gives it a value. Declare it as reg or logic",
  ],
  [
    /^Identifier (\$u?random) is implicitly.*/,
    "$1 cannot become hardware, so it is 0. Use a shift register with feedback",
  ],
  [
    /^Identifier (\S+) is implicitly declared.*/,
    "$1 is not declared, so it is a wire of one bit. Declare it, or check its spelling",
  ],
  [
    /^multiple conflicting drivers for (?:\w+\.)?([^\s:]+).*/,
    "$1 has two drivers. Give it its value in one always block or assign only",
  ],
  [
    /^Wire (?:\w+\.)?(\S+).* is used but has no driver.*/,
    "$1 is used, but nothing gives it a value, so it stays 0",
  ],
];

/** The first of the places that a `src` attribute or a message names, that is in a student's file. */
export function placeIn(text: string, { originals }: Prepared, last = false): Place | undefined {
  const places = [...text.matchAll(/\b(f\d+\.sv):([1-9]\d*)/g)].filter(([, name]) => originals.has(name));
  const place = places.at(last ? -1 : 0);
  return place && { file: originals.get(place[1])?.name, line: Number(place[2]) };
}

/** The first, or the nth, match in the code of the modules in use. */
function search(pattern: RegExp, { modules }: Prepared, nth = 0): Place | undefined {
  for (const { code, file, from } of modules) {
    const match = [...code.matchAll(new RegExp(pattern, "g"))].slice(0, nth + 1).at(-1);
    if (match) return { file: file.name, line: lineAt(file.text, from + match.index) };
  }
  return undefined;
}

/** Many messages have no line. They are put where the thing that they name is written. */
function guessPlace(message: string, prepared: Prepared): Place | undefined {
  const named = (pattern: RegExp) => pattern.exec(message)?.[1].split(".").at(-1)?.replace(/\W/g, "\\$&");
  const missingFile = /include file (\S+?)!?$/.exec(message)?.[1];
  for (const { name, text } of missingFile ? prepared.originals.values() : []) {
    if (text.includes(`"${missingFile}"`))
      return { file: name, line: lineAt(text, text.indexOf(`"${missingFile}"`)) };
  }
  if (message.startsWith("Multiple edge"))
    return (
      search(/edge\b[^;()]{1,80}edge\b[^;()]{1,80}\)(?!\s*(?:begin\s*)?if\b)/, prepared) ??
      search(/edge\b[^;()]{1,80}edge\b/, prepared)
    );
  if (message.startsWith("While")) return search(/\bwhile\b/, prepared);
  const driven = named(/drivers for ([^\s:]+)/);
  if (driven) return lastDriver(driven, prepared);
  const port = named(/named '(.*)'/);
  const word =
    named(/in cell (\S+)/) ??
    named(/cell port (\S+)\.\S+/) ??
    named(/(?:Wire|signal|Identifier|[Mm]odule) (\S+)/);
  const find = (pattern: string) => search(new RegExp(pattern), prepared);
  return (port && find(`\\.\\s*${port}\\b`)) || (word && find(`\\b${word}\\b`)) || undefined;
}

const lastDriver = (name: string, prepared: Prepared) =>
  search(new RegExp(String.raw`\b${name}\s*(?:\[[^\][]*\]\s*)?<?=(?!=)`), prepared, 1000) ??
  search(new RegExp(String.raw`\b${name}\b`), prepared);

const linesOf = ({ file }: Place, { originals }: Prepared): string[] =>
  codeOf([...originals.values()].find(({ name }) => name === file)?.text ?? "").split("\n");

const adviceOn = (line = "") => REWRITES.find(([pattern]) => pattern.test(line.slice(0, 1000)))?.[1];

function explainSyntax(message: string, place: Place, prepared: Prepared): string {
  const [{ line }, { candidates }, lines] = [place, prepared, linesOf(place, prepared)];
  const here = lines[(line ?? 0) - 1] ?? "";
  const [, first] = /^\s*(\w+)\s*[#(]/.exec(here) ?? [];
  if (candidates.includes(first) && message.includes("unexpected '('")) {
    return `this instance has no name, and Yosys needs one. Write: ${first} my_${first} (...)`;
  }
  const advice = adviceOn(here);
  if (advice) return `syntax error. ${advice}`;
  const before = lines.slice(0, (line ?? 1) - 1).findLast((earlier) => earlier.trim() !== "") ?? ";";
  const unfinished =
    /[\w\])]\s*$/.test(before) && !/\b(?:begin|end\w*|else|if|case|always\w*|for)\b|`/.test(before);
  const plain = message
    .replace(/\bTOK_ID\b/g, "name")
    .replace(/\b(?:TOK|OP)_(\w+)/g, (_, word) => word.toLowerCase());
  if (unfinished) return `${plain}. Is a ; missing from the line before?`;
  return /unexpected (?:always\w*|assign|endmodule)\b/.test(plain)
    ? `${plain}. Is an end or an endcase missing above?`
    : plain;
}

function problemOf(entry: string, prepared: Prepared): Problem {
  const said = entry
    .split("\n")[0]
    .replace(/^.*?(?:ERROR|Warning): /, "")
    .replace(/\$paramod[^\\\s]*\\(\w+)[^\s.']*(?:'\d+)?/g, "$1")
    .replace(/`\\?([^`']*)['`]/g, "$1")
    .replaceAll("\\", "")
    .replace(/\bf\d+\.(?:sv|mem)\b/g, (name) => prepared.originals.get(name)?.name ?? name)
    .replace(/\p{Cc}/gu, "")
    .slice(0, 400);
  const inFile = prepared.originals.get(/^f\d+\.sv/.exec(entry)?.[0] ?? "");
  const place = placeIn(entry.split("\n")[0], prepared) ??
    guessPlace(said, prepared) ?? { file: (inFile ?? prepared.top.file).name };
  if (said.includes("unexpected end of file") && inFile) {
    const line = lineAt(inFile.text, inFile.text.trimEnd().length);
    return {
      file: inFile.name,
      line,
      message: "syntax error: the file ends too soon. Is an end or an endmodule missing?",
    };
  }
  if (said.startsWith("syntax error")) return { ...place, message: explainSyntax(said, place, prepared) };
  // Some of what Yosys cannot read gets past its parser, as when it takes a keyword for a name.
  const advice =
    /^(?:Can't|Failed to) resolve|unpacked dimensions/.test(said) &&
    adviceOn(linesOf(place, prepared)[(place.line ?? 0) - 1]);
  if (advice) return { ...place, message: advice };
  const known = MEANINGS.find(([pattern]) => pattern.test(said));
  return { ...place, message: known ? said.replace(...known) : said.replace(/[.!:]$/, "") };
}

export function* readLog(
  log: string,
  prepared: Prepared,
): Sliced<{ error: Problem | undefined; warnings: Problem[] }> {
  const entries = log.split(/\n(?=\S)/);
  const error = entries.findLast((entry) => /^(?:\S+ )?ERROR: /.test(entry));
  // An instance of a stand-in need not use every port, or use it at our width.
  const aboutStandIn = (entry: string) =>
    entry.includes(STAND_INS_FILE) ||
    entry
      .split("\n")[0]
      .split(/[.\\]/)
      .slice(1, -1)
      .some((name) => prepared.standInInstances.has(name));
  const warnings = new Map<string, Problem>();
  for (const entry of entries.filter((text) => /^(?:\S+ )?Warning: /.test(text)).slice(0, 2000)) {
    if (warnings.size === MAX_WARNINGS || NOT_WORTH_SAYING.test(entry) || aboutStandIn(entry)) continue;
    // One warning comes for each bit of a signal.
    const key = entry.split("\n")[0].replace(/ \[\d+\]/, "");
    if (!warnings.has(key)) warnings.set(key, problemOf(entry, prepared));
    yield;
  }
  return {
    error: error === undefined ? undefined : problemOf(error, prepared),
    warnings: [...warnings.values()],
  };
}

/** The likeliest cause of a design that takes too long or grows too large: a loop, which Yosys unrolls. */
export function likelyLoop(prepared: Prepared): Place | undefined {
  for (const [name, { name: file }] of prepared.originals) {
    const code = name.endsWith(".sv") ? codeOf(prepared.files[name]) : "";
    for (const { loop } of initialLoops(code)) return { file, line: lineAt(code, loop) };
  }
  return search(/\b(?:for|while|repeat)\s*\(/, prepared);
}
