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

/** Every statement in order, one at a time so that a large scene is never held whole. It does not throw. */
export function* parseStatements(text: string): Generator<Statement, void> {
  const lineEnd = /\r\n?|[\n\u2028\u2029]|$/g;
  // Pasting cvt's output after `mode` leaves `mode` with only a comment, and the modeline on the next line.
  let emptyMode: Statement | undefined;
  for (let from = text.startsWith("\ufeff") ? 1 : 0, line = 1; from < text.length; line++) {
    lineEnd.lastIndex = from;
    const end = lineEnd.exec(text)?.index ?? text.length;
    const statement = end > from ? parseLine(text.slice(from, end), from, line) : undefined;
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

function parseLine(typed: string, lineFrom: number, line: number): Statement | undefined {
  const plain = normalizeTyped(typed);
  const match = KEYWORD.exec(plain);
  if (!match) return undefined;
  const [head, indent, word] = match;
  const from = lineFrom + indent.length;
  const bareModeline = BARE_MODELINE.test(word) && /modeline|--newmode/i.test(plain);
  const name = bareModeline ? "mode" : usualSpelling(word);
  const { tokens, end, fault } = tokenize(typed, plain, head.length, name === "color");
  for (const token of tokens) shift(token, lineFrom);

  const statement: Statement = {
    name,
    keyword: { text: word, from, to: from + word.length },
    args: [],
    options: [],
    value: shift(valueToken(plain, bareModeline ? indent.length : head.length, end), lineFrom),
    from,
    to: lineFrom + plain.slice(0, end).trimEnd().length,
    line,
    lineFrom,
    lineTo: lineFrom + typed.length,
  };
  const misplaced = sortTokens(tokens, statement);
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

function sortTokens(tokens: Token[], { args, options }: Statement): Statement["fault"] {
  const isMark = (index: number, marks: string) =>
    index < tokens.length && !tokens[index].quoted && marks.includes(tokens[index].text);
  while (tokens.length > 0 && isMark(tokens.length - 1, ";")) tokens.pop();
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    if (isMark(index, ";")) return at(token, 'expected the end of the line after ";": one statement a line');
    if (isMark(index, "=")) return at(token, 'expected the name of an option before "="');
    if (isMark(index + 1, "=")) {
      index += 2;
      if (index >= tokens.length || isMark(index, "=;")) return at(token, 'expected a value after "="');
      if (options.length === MAX_OPTIONS) return at(token, "there are too many options");
      options.push({ name: token, value: tokens[index] });
    } else if (options.length > 0) {
      return at(token, "expected name=value: options come after all the other values");
    } else {
      args.push(token);
    }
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
