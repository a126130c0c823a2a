// Scene text to statements, each part with its place in the text. Meaning is left to the compiler.
import { normalizeTyped } from "../source/decode.ts";
import type { Problem } from "../source/problem.ts";

/** Offsets into the text as given; `to` is exclusive. */
export interface Span {
  from: number;
  to: number;
}

export interface Token extends Span {
  /** With look-alike characters made plain. A string's text has no quotes or escapes. */
  text: string;
  quoted?: true;
}

export interface OptionTokens {
  name: Token;
  value: Token;
}

/** The span covers the statement's code, without indentation or comment. */
export interface Statement extends Span {
  /** The keyword in lower case and its usual spelling. */
  name: string;
  keyword: Token;
  args: Token[];
  options: OptionTokens[];
  /** Everything after the keyword as one token, which is how a setting reads it. */
  value: Token;
  /** The first thing that kept the line from splitting into arguments and options. */
  fault?: (Span & { message: string }) | undefined;
  line: number;
  lineFrom: number;
  /** Where the line ends, after any comment. */
  lineTo: number;
}

const OTHER_SPELLINGS = new Map([
  ["colour", "color"],
  ["centre", "center"],
  ["rectangle", "rect"],
  ["bézier", "bezier"],
]);

export function usualSpelling(word: string): string {
  const lower = word.toLowerCase();
  return OTHER_SPELLINGS.get(lower) ?? lower;
}

export function problemAt(statement: Statement, { from, to }: Span, message: string): Problem {
  const { line, lineFrom } = statement;
  return { message, line, column: from - lineFrom + 1, length: Math.max(1, to - from) };
}

/**
 * Every statement in order, one at a time so that a large scene is never held whole. It does not throw.
 * It ends before the first statement whose name passes `stopsAt`, without the work of parsing that.
 */
export function* parseStatements(
  text: string,
  stopsAt?: (name: string) => boolean,
): Generator<Statement, void> {
  const lineEnd = /\r\n?|[\n\u2028\u2029]|$/g;
  // Pasting cvt's output after `mode` leaves `mode` with only a comment, and the modeline on the next line.
  let emptyMode: Statement | undefined;
  for (let from = text.startsWith("\ufeff") ? 1 : 0, line = 1; from < text.length; line++) {
    lineEnd.lastIndex = from;
    const end = lineEnd.exec(text)?.index ?? text.length;
    const opening = openingOf(text.slice(from, end));
    if (opening && stopsAt?.(opening.name)) break;
    const statement = opening && parseLine(opening, from, line);
    from = Math.max(lineEnd.lastIndex, end + 1);
    if (!statement) continue;
    if (emptyMode && statement.name !== "mode") yield emptyMode;
    emptyMode = statement.name === "mode" && statement.value.text === "" ? statement : undefined;
    if (!emptyMode) yield statement;
  }
  if (emptyMode) yield emptyMode;
}

const KEYWORD = /^(\s*)(?!#|\/\/)(\p{L}[\p{L}\d_.-]*|[^\s#]+)(?:\s*[:=])?/u;
const BARE_MODELINE = /^(?:modeline|xrandr|\$|\[|\(II\))/i;
/** Brackets and commas are decoration, and so is the dash of `(0,0)-(5,4)`. */
const SEPARATOR = /\)\s*-\s*\(|[\s,()[\]]/y;
const WORD = /(?:[^\s,()[\]=;"#/]|\/(?!\/))+/y;
const COLOR_WORD = /#\w+/y;
const MAX_OPTIONS = 32;
const THOUSANDS = /^\d,0\d\d$/;

/** A line as far as its keyword. */
interface Opening {
  typed: string;
  plain: string;
  name: string;
  match: RegExpExecArray;
  bareModeline: boolean;
}

function openingOf(typed: string): Opening | undefined {
  const plain = normalizeTyped(typed);
  const match = KEYWORD.exec(plain);
  if (!match) return undefined;
  const word = match[2];
  const bareModeline = BARE_MODELINE.test(word) && /modeline|--newmode/i.test(plain);
  return { typed, plain, name: bareModeline ? "mode" : usualSpelling(word), match, bareModeline };
}

function parseLine(
  { typed, plain, name, match, bareModeline }: Opening,
  lineFrom: number,
  line: number,
): Statement {
  const [head, indent, word] = match;
  const from = lineFrom + indent.length;
  const { tokens, end, fault } = tokenize(typed, plain, head.length, name === "color");
  for (const token of tokens) shift(token, lineFrom);

  const statement: Statement = {
    name,
    keyword: { text: word, from, to: from + word.length },
    args: tokens,
    options: [],
    value: shift(valueToken(plain, bareModeline ? indent.length : head.length, end), lineFrom),
    from,
    to: lineFrom + plain.slice(0, end).trimEnd().length,
    line,
    lineFrom,
    lineTo: lineFrom + typed.length,
  };
  const misplaced = separateOptions(statement);
  statement.fault = fault ? shift(fault, lineFrom) : misplaced;
  return statement;
}

/** `end` is where the comment starts, or the line's length. */
function tokenize(typed: string, plain: string, start: number, takesColor: boolean) {
  const tokens: Token[] = [];
  let fault: Statement["fault"];
  let from = start;
  const reach = (pattern: RegExp) => {
    pattern.lastIndex = from;
    return pattern.test(plain) ? pattern.lastIndex : 0;
  };
  const wantsColor = () => (tokens.length === 0 ? takesColor : tokens[tokens.length - 1].text === "=");
  while (from < plain.length) {
    const character = plain[from];
    const gapEnd = reach(SEPARATOR);
    if (gapEnd) {
      from = gapEnd;
    } else if (character === '"' || character === "'") {
      const close = closingQuote(typed, plain, from);
      const to = close < 0 ? plain.length : close + 1;
      const text = plain.slice(from + 1, to - 1).replace(/\\(["'\\])/g, "$1");
      tokens.push({ text, from, to, quoted: true });
      if (close < 0) fault ??= { from, to, message: "this string has no closing quote" };
      from = to;
    } else {
      const isMark = character === "=" || character === ";";
      const to = isMark ? from + 1 : reach(WORD) || (wantsColor() && reach(COLOR_WORD));
      if (!to) break;
      if (plain[from - 1] === "," && THOUSANDS.test(plain.slice(from - 2, to))) {
        fault ??= { from: from - 1, to, message: "a comma separates values: write 1000, not 1,000" };
      }
      tokens.push({ text: plain.slice(from, to), from, to });
      from = to;
    }
  }
  return { tokens, end: from, fault };
}

/** Curly quotes inside a string that straight quotes enclose are part of the string. */
function closingQuote(typed: string, plain: string, open: number): number {
  for (const text of typed[open] === plain[open] ? [typed, plain] : [plain]) {
    for (let index = open + 1; index < text.length; index++) {
      if (text[index] === "\\") index++;
      else if (text[index] === plain[open]) return index;
    }
  }
  return -1;
}

const isMark = (token: Token | undefined, marks: string) =>
  token !== undefined && !token.quoted && marks.includes(token.text);

/** Takes out of `args` whatever is not a plain value. In place, since a polygon can have millions. */
function separateOptions({ args, options }: Statement): Statement["fault"] {
  while (isMark(args.at(-1), ";")) args.pop();
  const first = args.findIndex((token, index) => isMark(token, "=;") || isMark(args[index + 1], "="));
  const rest = first < 0 ? [] : args.splice(first);
  for (let index = 0; index < rest.length; index += 3) {
    const [name, equals, value] = rest.slice(index, index + 3);
    if (isMark(name, ";")) return at(name, 'expected the end of the line after ";": one statement a line');
    if (isMark(name, "=")) return at(name, 'expected the name of an option before "="');
    if (!isMark(equals, "=")) return at(name, "expected name=value: options come after all the other values");
    if (!value || isMark(value, "=;")) return at(name, 'expected a value after "="');
    if (options.length === MAX_OPTIONS) return at(name, "there are too many options");
    options.push({ name, value });
  }
  return undefined;
}

/** The code from `start` to `end`, without a final semicolon or the brackets of `depth(8)`. */
function valueToken(plain: string, start: number, end: number): Token {
  let from = start;
  let to = end;
  const trim = () => {
    while (from < to && /\s/.test(plain[from])) from++;
    while (from < to && /[\s;]/.test(plain[to - 1])) to--;
  };
  trim();
  if (/^\([^()]*\)$/.test(plain.slice(from, to))) {
    from++;
    to--;
    trim();
  }
  return { text: plain.slice(from, to), from, to };
}

function shift<Part extends Span>(part: Part, offset: number): Part {
  part.from += offset;
  part.to += offset;
  return part;
}

function at({ from, to }: Span, message: string): Statement["fault"] {
  return { from, to, message };
}
