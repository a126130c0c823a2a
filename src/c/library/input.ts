import { truncate, wrap } from "../machine/arithmetic.ts";
import {
  CHAR,
  firstScalarOf,
  isCharacter,
  isNumber,
  LONG,
  type NumberType,
  type Type,
} from "../machine/types.ts";
import { Container } from "./containers.ts";
import { define, idle, type Library, type LibraryFunction, type Runtime, type Task } from "./runtime.ts";
import { Reader } from "./terminal.ts";

const DIRECTIVE = /\s+|%(\*?)(\d*)[hlL]*(\[\^?\]?[^\]]{0,99}\]|[a-zA-Z])|[\s\S]/g;
const PATTERNS = {
  whole: /[+-]?\d+/y,
  hex: /[+-]?(?:0x)?[\da-f]+/iy,
  real: /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy,
  word: /\S+/y,
  character: /[\s\S]/y,
  line: /[^\n]*/y,
};
const EOF = -1;

function targetOf(pointer: Type | undefined): NumberType {
  const type = pointer?.kind === "pointer" ? firstScalarOf(pointer.to) : LONG;
  return isNumber(type) ? type : LONG;
}

function putNumber(runtime: Runtime, pointer: number, { kind, format }: NumberType, value: number): void {
  runtime.put(pointer, kind === "int" ? truncate(format, value) : wrap(format, value));
}

/** Reads one item by its scanf letter. Gives "" if the text does not fit it, and undefined at the end. */
function* readItem(reader: Reader, letter: string, width?: number): Task<string | undefined> {
  if (!(yield* letter === "c" || letter[0] === "[" ? reader.ready() : reader.skipSpace())) return undefined;
  if (letter === "c") return reader.take(PATTERNS.character);
  if (letter === "s") return reader.take(PATTERNS.word, width);
  if (letter[0] === "[") return reader.take(letter === "[^\n]" ? PATTERNS.line : PATTERNS.word, width);
  const pattern = "feg".includes(letter) ? PATTERNS.real : letter === "x" ? PATTERNS.hex : PATTERNS.whole;
  return reader.take(pattern, width);
}

function putItem(runtime: Runtime, letter: string, text: string, pointer: number, type: NumberType): void {
  if (letter === "s" || letter[0] === "[") runtime.memory.writeString(pointer, text);
  else if (letter === "c") putNumber(runtime, pointer, type, text.charCodeAt(0));
  else putNumber(runtime, pointer, type, letter === "x" ? Number.parseInt(text, 16) : Number(text));
}

/** `args` starts with the format. */
function* scan(
  runtime: Runtime,
  reader: Reader,
  args: readonly number[],
  types: readonly Type[],
): Task<number> {
  const directives = [...runtime.text(args[0]).matchAll(DIRECTIVE)];
  const failed = (result: number) => {
    if (reader === runtime.terminal) runtime.warn(runtime.terminal.readFailed());
    return result;
  };
  let count = 0;
  runtime.charge(20 * directives.length);
  for (const [index, [whole, skips, width, written]] of directives.entries()) {
    if (written === undefined) {
      // A space at the end must not wait for another line. Nor is a missing comma worth a failed run.
      if (/\s/.test(whole) && index < directives.length - 1) yield* reader.skipSpace();
      else if (reader.text[reader.position] === whole) reader.position++;
      continue;
    }
    const letter = written.toLowerCase();
    const text = yield* readItem(reader, letter, Number(width) || undefined);
    if (!text) return failed(text === undefined && count === 0 ? EOF : count);
    if (skips) continue;
    if (++count >= args.length) {
      runtime.warn(`there is no variable for ${whole}`);
      return count - 1;
    }
    const type = targetOf(types[count]);
    if ("feg".includes(letter) !== (type.kind === "float"))
      runtime.warn(`${whole} does not suit a ${type.name}`);
    putItem(runtime, letter, text, args[count], type);
  }
  return count;
}

/** `cin >> variable`. Gives 1 if it worked. */
function* extract(runtime: Runtime, letter: string, pointer: number, type: NumberType): Task<number> {
  const { terminal } = runtime;
  runtime.charge(20);
  const text = (yield* terminal.skipSpace()) ? yield* readItem(terminal, letter) : undefined;
  if (text) putItem(runtime, letter, text, pointer, type);
  else runtime.warn(terminal.readFailed());
  terminal.lastReadWorked = Boolean(text);
  return text ? 1 : 0;
}

function* readLine(
  runtime: Runtime,
  [pointer, room = Number.POSITIVE_INFINITY]: readonly number[],
): Task<number> {
  const { terminal } = runtime;
  if (!(yield* terminal.ready())) {
    runtime.warn(terminal.readFailed());
    return 0;
  }
  runtime.memory.writeString(pointer, terminal.take(PATTERNS.line, room - 1));
  terminal.take(/\n?/y);
  return pointer;
}

/** Programs mostly call these to pause, and ignore the key. That must not eat the input meant for a scanf. */
const getchar: LibraryFunction = {
  ...define("int", "", function* ({ terminal }) {
    return (yield* terminal.ready()) ? terminal.take(PATTERNS.character).charCodeAt(0) : EOF;
  }),
  ifUnused: "#skipSpace",
};
const getch: LibraryFunction = {
  ...define("int", "", ({ terminal }) => terminal.key()),
  ifUnused: "#anyKey",
};
const kbhit = define("int", "", ({ terminal, canvas, warn }) => {
  if (!canvas.hasDrawn && terminal.kbhitPolls === 0) {
    warn('kbhit finds a key at once: to run an animation, add a comment such as "// rasterlab: kbhit 100"');
  }
  return Number(terminal.keyIsWaiting());
});
const scanf: LibraryFunction = {
  ...define("int", "p*", (runtime, args, types) => scan(runtime, runtime.terminal, args, types)),
  scans: true,
};

export const INPUT: Library = {
  scanf,
  scanf_s: scanf,
  cscanf: scanf,
  sscanf: define("int", "pp*", (runtime, args, types) => {
    return scan(runtime, new Reader(runtime.text(args[0])), args.slice(1), types.slice(1));
  }),
  gets: define("char *", "p", readLine),
  fgets: define("char *", "pii", readLine),
  getchar,
  getch,
  getche: getch,
  _getch: getch,
  kbhit,
  _kbhit: kbhit,

  "#anyKey": define("void", "", ({ terminal }) => terminal.passKey()),
  "#skipSpace": define("void", "", ({ terminal }) => void terminal.take(/\s/y)),
  "#cinString": define("void", "pi", function* (runtime, [address, isLine]) {
    const { terminal } = runtime;
    const found = isLine ? yield* terminal.ready() : yield* terminal.skipSpace();
    const text = new Container(runtime, address);
    text.splice(0, text.size);
    text.appendText(terminal.take(isLine ? PATTERNS.line : PATTERNS.word));
    if (isLine) terminal.take(/\n/y);
    if (!found) runtime.warn(terminal.readFailed());
    terminal.lastReadWorked = found;
    return Number(found);
  }),
  "#cin": define("void", "p", (runtime, [pointer], [given]) => {
    const type = targetOf(given);
    return extract(runtime, isCharacter(type) ? "c" : type.kind === "float" ? "f" : "d", pointer, type);
  }),
  "#cinWord": define("void", "p", (runtime, [pointer]) => extract(runtime, "s", pointer, CHAR)),
  "istream.good": define("int", "", ({ terminal }) => Number(terminal.lastReadWorked)),
  "istream.fail": define("int", "", ({ terminal }) => Number(!terminal.lastReadWorked)),
  "istream.clear": idle(""),
  "istream.tie": idle("p"),
  sync_with_stdio: idle("i"),
  "istream.get": getchar,
  "istream.getline": define("char *", "pi", readLine),
  "istream.ignore": define(
    "void",
    "|ii",
    ({ terminal }, [count = 1]) => void terminal.take(/[^\n]*\n?/y, count),
  ),
};
