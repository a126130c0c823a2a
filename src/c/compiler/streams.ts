import { ISTREAM, isCharacter, isNumber, nameOf, OSTREAM } from "../machine/types.ts";
import { fail, type Token } from "../syntax/tokens.ts";
import { decayed } from "./conversions.ts";
import { destination, libraryCall } from "./library-calls.ts";
import { stringLiteral } from "./literals.ts";
import type { Unit } from "./unit.ts";
import { discard, type Value } from "./values.ts";

const MANIPULATORS = new Set(["setw", "setprecision", "setfill", "fixed", "left", "right"]);

/** `cin`, `cout` and the words that go with them. As a condition, a stream is true while reading succeeds. */
export function streamNamed(unit: Unit, at: Token): Value | undefined {
  const { text } = at;
  if (text === "endl") return stringLiteral(unit, at, "\n");
  if (text === "flush") return stringLiteral(unit, at, "");
  if (text === "fixed" || text === "left" || text === "right") return libraryCall(unit, at, `#${text}`, []);
  if (text === "cin") return { ...libraryCall(unit, at, "istream.good", [], ISTREAM), run: () => {} };
  if (text !== "cout" && text !== "cerr") return undefined;
  return { at, type: OSTREAM, load: (into) => unit.code.number(at, 1, into), run: () => {} };
}

/** `cout << item` or `cin >> item`. */
export function transfer(unit: Unit, at: Token, stream: Value, item: Value): Value {
  const isOutput = stream.type === OSTREAM;
  if (at.text !== (isOutput ? "<<" : ">>")) fail(at, isOutput ? "use << with cout" : "use >> with cin");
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
  function load(into?: number): number {
    discard(stream);
    return action.load(into);
  }
  return { at, type: stream.type, load };
}
