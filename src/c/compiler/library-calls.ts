import { LIBRARY, type LibraryFunction, UNAVAILABLE } from "../library/library.ts";
import { Opcode } from "../machine/opcodes.ts";
import * as types from "../machine/types.ts";
import { DOUBLE, FLOAT, isNumber, LONG, nameOf, sameType, type Type } from "../machine/types.ts";
import { fail, type Token, unsupported } from "../syntax/tokens.ts";
import { addressTaken, suggestion } from "./access.ts";
import { checkAssignable } from "./assignment.ts";
import { isString, makePair, rearranged, toText } from "./containers.ts";
import { commonType, convert, decayed, numberTypeOf, promoted } from "./conversions.ts";
import { binary, conditional, unary } from "./operators.ts";
import { readString } from "./streams.ts";
import type { Unit } from "./unit.ts";
import { constant, inSlot, placeOf, store, stored, temporary, type Value } from "./values.ts";

/** Functions that work on any type, and so are compiled in place. Each is listed with its argument count. */
const GENERIC = new Map<string, [number, (unit: Unit, at: Token, args: Value[]) => Value]>([
  ["swap", [2, swap]],
  ["min", [2, (unit, at, args) => extreme(unit, at, "<", args)]],
  ["max", [2, (unit, at, args) => extreme(unit, at, ">", args)]],
  ["abs", [1, absolute]],
  ["make_pair", [2, (...call) => makePair(...call)]],
  ["to_string", [1, (...call) => toText(...call)]],
  ["getline", [2, (...call) => readString(...call)]],
  ["sort", [2, (...call) => rearranged(...call)]],
  ["reverse", [2, (...call) => rearranged(...call)]],
]);

function countsOf({ parameters }: LibraryFunction): [least: number, most: number] {
  const letters = parameters.replace("|", "");
  if (letters.endsWith("*")) return [letters.length - 1, Number.POSITIVE_INFINITY];
  return [parameters.split("|")[0].length, letters.length];
}

export function libraryAccepts(name: string, count: number): boolean {
  const entry = LIBRARY.get(name);
  if (!entry) return GENERIC.get(name)?.[0] === count;
  const [least, most] = countsOf(entry);
  return count >= least && count <= most;
}

/** A call that the program wrote. */
export function callByName(unit: Unit, at: Token, args: Value[], name = at.text): Value {
  const [entry, generic] = [LIBRARY.get(name), GENERIC.get(name)];
  if (!entry && !generic) {
    const reason = UNAVAILABLE.get(name);
    if (reason) unsupported(at, name, reason);
    const known = [...unit.globalScope.functions.keys(), ...LIBRARY.keys(), ...GENERIC.keys()].filter(
      (other) => /^\w+$/.test(other),
    );
    fail(at, `there is no function '${at.text}'${suggestion(name, known)}`);
  }
  if (!libraryAccepts(name, args.length)) {
    if (name === "sort" && args.length === 3)
      unsupported(at, "sort with a comparison", "write the loop yourself");
    const [least, most] = entry ? countsOf(entry) : [generic?.[0], generic?.[0]];
    const wanted = least === most ? least : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
    fail(at, `${at.text} takes ${wanted} argument${most === 1 ? "" : "s"}, not ${args.length}`);
  }
  if (!unit.firstCalls.has(name)) unit.firstCalls.set(name, { at, args: args.map((arg) => arg.constant) });
  if (generic) return generic[1](unit, at, args);
  const value = libraryCall(unit, at, name, args);
  const instead = entry?.ifUnused;
  return instead ? { ...value, run: () => void libraryCall(unit, at, instead, args).load() } : value;
}

export function libraryCall(unit: Unit, at: Token, name: string, given: Value[], resultType?: Type): Value {
  const { code } = unit;
  const entry = LIBRARY.get(name) ?? fail(at, `there is no function '${name}'`);
  const letters = entry.parameters.replace("|", "");
  const args = given.map((arg, i) => argument(unit, arg, letters[i] ?? "*", entry.scans === true && i > 0));
  const isSingle =
    unit.dialect.overloadsMath && given.length > 0 && given.every(({ type }) => type === FLOAT);
  const results: Record<string, Type> = {
    void: types.VOID,
    int: LONG,
    long: LONG,
    float: DOUBLE,
    double: DOUBLE,
    "char *": types.pointerTo(types.CHAR),
    "void *": types.pointerTo(types.VOID),
  };
  function load(into?: number): number {
    const base = code.allocate(at, Math.max(1, args.length));
    for (let i = args.length - 1; i >= 0; i--) args[i].load(base + i);
    code.emit(at, Opcode.Library, base, unit.sites.push({ name, types: args.map(({ type }) => type) }) - 1);
    return code.move(at, base, into);
  }
  const value = { at, type: resultType ?? results[entry.result], load };
  if (resultType) return value;
  if (entry.result === "int") return convert(unit, value, unit.int);
  const isFloat = entry.result === "float" || (entry.result === "double" && isSingle);
  return isFloat ? convert(unit, value, FLOAT) : value;
}

function argument(unit: Unit, given: Value, letter: string, isScanned: boolean): Value {
  if (letter === "i") return convert(unit, given, LONG);
  if (letter === "d") return convert(unit, given, DOUBLE);
  const value = decayed(unit, given);
  const { at, type } = value;
  if (type.kind === "pointer" || (letter === "*" && isNumber(type) && !isScanned)) return value;
  if (letter === "p" && value.constant === 0) return convert(unit, value, types.pointerTo(types.VOID));
  if (isScanned && isNumber(type) && value.place) {
    fail(at, `scanf needs an address here: write &${value.subject?.replaceAll("[]", "[...]") ?? "name"}`);
  }
  if (isString(type)) fail(at, "this takes a C string, not a std::string: add .c_str()");
  const wanted = letter === "*" && !isScanned ? "a number or a string" : "a string, an array or an address";
  return fail(at, `expected ${wanted} here, not ${nameOf(type)}`);
}

function swap(unit: Unit, at: Token, [a, b]: Value[]): Value {
  for (const value of [a, b]) checkAssignable(at, value);
  const { type } = a;
  if (!sameType(type, b.type)) fail(at, `cannot swap ${nameOf(type)} with ${nameOf(b.type)}`);
  function load(): number {
    const [first, second] = [placeOf(a), placeOf(b)];
    const inFirst = stored(unit, a.at, type, () => first, a.subject);
    const kept = placeOf(temporary(unit, at, type, (place) => store(unit, place, inFirst)));
    store(
      unit,
      first,
      stored(unit, b.at, type, () => second, b.subject),
    );
    return store(
      unit,
      second,
      stored(unit, at, type, () => kept),
    );
  }
  return { at, type: types.VOID, load };
}

function extreme(unit: Unit, at: Token, operator: string, [a, b]: Value[]): Value {
  const type = commonType(unit, a, b);
  const pick = (x: Value, y: Value) => conditional(unit, at, binary(unit, at, operator, y, x), y, x);
  if (a.constant !== undefined && b.constant !== undefined) return pick(a, b);
  const once = (value: Value) => inSlot(unit, at, type, convert(unit, value, type).load());
  return { at, type, load: (into) => pick(once(a), once(b)).load(into) };
}

/** C's abs takes an int, and so drops a fraction. Standard C++ has one for each type. */
function absolute(unit: Unit, at: Token, [value]: Value[]): Value {
  const own = promoted(unit, numberTypeOf(value));
  const type = unit.dialect.overloadsMath ? own : unit.int;
  function load(into?: number): number {
    const x = inSlot(unit, at, type, convert(unit, value, type).load());
    const isNegative = binary(unit, at, "<", x, constant(unit, at, type, 0));
    return conditional(unit, at, isNegative, unary(unit, at, "-", x), x).load(into);
  }
  return { at, type, load };
}

/** A pointer to a variable, or to the start of an array, for a library function to write through. */
export function destination(unit: Unit, at: Token, value: Value): Value {
  if (value.type.kind === "array" || value.type.kind === "pointer") return decayed(unit, value);
  checkAssignable(at, value);
  return addressTaken(unit, at, value);
}
