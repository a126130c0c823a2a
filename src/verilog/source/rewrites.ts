// Small changes that let Yosys read what simulators accept. None moves a line.
import { afterBrackets, blanked, codeOf } from "./outline.ts";

type Edit = readonly [from: number, to: number, text: string];

const MAX_LOOPS_SKIPPED = 200;
const ZERO = String.raw`(?:0+|\d*\s*'s?[bodh]?\s*[0_]+|\{[^;{}]{1,40}\{\s*1'b0\s*\}\s*\})`;
const ASSIGN_ZERO = String.raw`(\w+)\s*(?:\[[^;=\n]{1,80}\]\s*)<?=\s*${ZERO}\s*;`;
const CLEARING_BODY = new RegExp(String.raw`\s*(?:${ASSIGN_ZERO}|begin\s+${ASSIGN_ZERO}\s*end\b)`, "iy");
/** The `$` keeps it out of the design's signals. */
const RETURNED = "has$returned";
const DECLARATIONS =
  /(?:\s*(?:(?:input|logic|reg|bit|byte|int|integer|shortint|longint|localparam|parameter)\b|(?!(?:return|begin|unique|priority)\b)\w+\s+\w+\s*(?=[;,[]))[^;]*;)*/y;

const REPLACEMENTS: [pattern: RegExp, replacement: string][] = [
  // Yosys refuses a latch in always_comb. A simulator holds the old value, and so do we, with a warning.
  [/\balways_comb\b/g, "always @*"],
  [/\$(?:finish|stop)\b(?:\s*\(\s*\d*\s*\))?/g, ""],
  [/\btime(?:unit|precision)\s+\d[^;]{0,40};/g, ""],
  [/\bstring\b(?<=\b(?:parameter|localparam)\s{1,20}string)/g, ""],
  [/\bstruct(?=\s*\{)/g, "struct packed"],
  [/\b(property|sequence)\s+\w+\s*[(;][\s\S]{0,2000}?\bend\1\b(?:\s*:\s*\w+)?/gm, ""],
];

/** The offset after the statement that starts at `from`. */
function afterStatement(code: string, from: number): number {
  const marks = /\b(?:begin|end)\b|[;(]/g;
  marks.lastIndex = from;
  let depth = 0;
  for (let mark = marks.exec(code); mark; mark = marks.exec(code)) {
    if (mark[0] === "(") marks.lastIndex = afterBrackets(code, mark.index);
    else if (mark[0] === "begin") depth++;
    else if ((mark[0] === "end" ? --depth : depth) <= 0) return marks.lastIndex;
  }
  return code.length;
}

/** Each `for` in an `initial` block: where the block starts, and where the loop and its body do. */
export function* initialLoops(code: string): Generator<{ block: number; loop: number; body: number }> {
  let reached = 0;
  for (const { index: block } of code.matchAll(/\binitial\b/g)) {
    if (block < reached) continue;
    reached = afterStatement(code, block);
    let body = 0;
    for (const { index } of code.slice(block, reached).matchAll(/\bfor\s*\(/g)) {
      if (block + index < body) continue;
      body = afterBrackets(code, block + index);
      yield { block, loop: block + index, body };
    }
  }
}

/** Yosys unrolls a loop that clears a memory, which takes minutes. Memories start at zero in any case. */
function* clearingLoops(code: string): Generator<Edit> {
  for (const { block, loop, body } of [...initialLoops(code)].slice(0, MAX_LOOPS_SKIPPED)) {
    CLEARING_BODY.lastIndex = body;
    const match = CLEARING_BODY.exec(code);
    const filledBefore = match && new RegExp(`\\b${match[1] ?? match[2]}\\b`).test(code.slice(block, loop));
    if (match && !filledBefore) yield [loop, body + match[0].length, "begin end"];
  }
}

/**
 * Yosys has no `return`. The first one that is reached sets the function's value, and a flag makes later ones do
 * nothing. A function that has outputs, or sets its value in the old way too, is left for Yosys to refuse.
 */
function* returns(code: string): Generator<Edit> {
  for (const { index, 0: whole } of code.matchAll(
    /\bfunction\b(?:(?!\b(?:end)?function\b)[\s\S]){0,20000}/g,
  )) {
    const [heading, name] = /^[^;(]*?\b(\w+)\s*(?:\([^;]*)?;/.exec(whole) ?? [];
    if (!heading || !/\breturn\b/.test(whole)) continue;
    if (new RegExp(String.raw`\b(?:output|inout|ref|void)\b|\b${name}\s*(?:\[[^;]*\]\s*)?=(?!=)`).test(whole))
      continue;
    DECLARATIONS.lastIndex = heading.length;
    const body = index + heading.length + (DECLARATIONS.exec(whole)?.[0].length ?? 0);
    yield [body, body, ` reg ${RETURNED}; ${RETURNED} = 0; ${name} = 0; `];
    for (const { index: at, 0: statement } of whole.matchAll(/\breturn\b[^;]*;/g)) {
      const [from, to] = [index + at, index + at + statement.length];
      yield [from, from + "return".length, `begin if (!${RETURNED}) ${name} = `];
      yield [to - 1, to, `; ${RETURNED} = 1; end`];
    }
  }
}

/** Yosys reads only a bare assertion. All of them are ignored in any case. */
function* assertions(code: string): Generator<Edit> {
  const starts =
    /(?:\b\w+\s{0,20}:\s{0,20})?\b(?:assert|assume|cover)\s+property\s*\(|\b(assert|assume)\s*\(/g;
  let reached = 0;
  for (const { index, 1: isImmediate } of code.matchAll(starts)) {
    if (index < reached) continue;
    const action = afterBrackets(code, index);
    reached = afterStatement(code, action);
    // What to do if it passes may be followed by what to do if it fails.
    const hasBoth =
      !/^\s*(?:;|else\b)/.test(code.slice(action, reached)) &&
      /^\s*else\b/.test(code.slice(reached, reached + 200));
    if (hasBoth) reached = afterStatement(code, reached);
    yield [isImmediate ? action : index, reached, ";"];
  }
}

function* edits(code: string): Generator<Edit> {
  for (const [pattern, replacement] of REPLACEMENTS) {
    for (const { index, 0: found } of code.matchAll(pattern))
      yield [index, index + found.length, replacement];
  }
  yield* returns(code);
  yield* assertions(code);
  yield* clearingLoops(code);
}

export function rewritten(text: string): string {
  let [result, at] = ["", 0];
  for (const [from, to, replacement] of [...edits(codeOf(text))].sort(([a], [b]) => a - b)) {
    if (from < at) continue;
    const room = blanked(text.slice(from, to));
    const spare = room.slice(0, replacement.length).replaceAll(" ", "");
    result += text.slice(at, from) + replacement + spare + room.slice(replacement.length);
    at = to;
  }
  return result + text.slice(at);
}
