import { FLAGS } from "../library/output.ts";
import { ISTREAM, isCharacter, isNumber, nameOf, OSTREAM } from "../machine/types.ts";
import { fail, type Token, unsupported } from "../syntax/tokens.ts";
import { checkAssignable } from "./assignment.ts";
import { isString, located, textOf } from "./containers.ts";
import { decayed } from "./conversions.ts";
import { destination, libraryCall } from "./library-calls.ts";
import { stringLiteral } from "./literals.ts";
import type { Unit } from "./unit.ts";
import { constant, discard, type Value } from "./values.ts";

const MANIPULATORS = new Set(["setw", "setprecision", "setfill", "setiosflags", ...FLAGS.keys()]);

/** `cin`, `cout` and the words that go with them. As a condition, a stream is true while reading succeeds. */
export function streamNamed(unit: Unit, at: Token): Value | undefined {
  const { text } = at;
  if (text === "endl") return stringLiteral(unit, at, "\n");
  if (text === "flush") return stringLiteral(unit, at, "");
  if (FLAGS.has(text)) return libraryCall(unit, at, `#${text}`, []);
  if (text === "cin") return { ...libraryCall(unit, at, "istream.good", [], ISTREAM), run: () => {} };
  if (text !== "cout" && text !== "cerr") return undefined;
  return { at, type: OSTREAM, load: (into) => unit.code.number(at, 1, into), run: () => {} };
}

/** `cout << item` or `cin >> item`. */
export function transfer(unit: Unit, at: Token, stream: Value, given: Value): Value {
  const isOutput = stream.type === OSTREAM;
  const item = isOutput ? textOf(unit, given) : given;
  if (at.text !== (isOutput ? "<<" : ">>")) fail(at, isOutput ? "use << with cout" : "use >> with cin");
  if (isString(item.type)) return readString(unit, at, [stream, item], false);
  const { type } = decayed(unit, item);
  const isManipulator = type.kind === "void" && MANIPULATORS.has(item.at.text);
  const isText = type.kind === "pointer" && (isOutput || isCharacter(type.to));
  if (!isManipulator && !isNumber(type) && !isText) {
    fail(item.at, `${isOutput ? "cout cannot print" : "cin cannot read"} ${nameOf(item.type)}`);
  }
  const action = isManipulator
    ? item
    : isOutput
      ? libraryCall(unit, at, "#cout", [item], OSTREAM)
      : libraryCall(unit, at, isText ? "#cinWord" : "#cin", [destination(unit, at, item)], ISTREAM);
  return after(at, stream, action);
}

/** `cin >> text` or `getline(cin, text)`. */
export function readString(unit: Unit, at: Token, [stream, text]: Value[], isLine = true): Value {
  if (stream.type !== ISTREAM || !isString(text.type)) fail(at, "getline takes cin and a string");
  checkAssignable(at, text);
  const args = [located(unit, text), constant(unit, at, unit.int, Number(isLine))];
  return after(at, stream, libraryCall(unit, at, "#cinString", args, ISTREAM));
}

/** `ios::fixed` and the like. */
export function streamFlag(unit: Unit, at: Token): Value {
  const bit = [...FLAGS.keys()].indexOf(at.text);
  return bit < 0 ? unsupported(at, `ios::${at.text}`) : constant(unit, at, unit.int, 1 << bit);
}

function after(at: Token, stream: Value, action: Value): Value {
  function load(into?: number): number {
    discard(stream);
    return action.load(into);
  }
  return { at, type: stream.type, load };
}
