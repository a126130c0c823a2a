import * as types from "../machine/types.ts";
import { bytesOf, cellsOf, nameOf, type StructType, sameType, type Type } from "../machine/types.ts";
import { fail, type Token } from "../syntax/tokens.ts";
import { checkComplete, checkDepth, checkSize, resolveSpecifier } from "./declared-types.ts";
import type { Unit } from "./unit.ts";

/** The one type for a name and its arguments, such as `pair` of int and float. */
export function standardType(unit: Unit, at: Token, kind: string, args: readonly Type[]): StructType {
  const name = kind === "string" ? kind : `${kind}<${args.map(nameOf).join(", ")}>`;
  const made = unit.standardTypes.get(name) ?? [];
  const known = made.find((each) => each.args.every((arg, i) => sameType(arg, args[i])));
  if (known) return known.type;
  const wanted = kind === "pair" ? 2 : 1;
  if (args.length !== wanted) fail(at, `${kind} takes ${wanted === 1 ? "one type" : "two types"} here`);
  for (const arg of args) checkComplete(at, arg);
  const [element] = args;
  const type =
    kind === "pair"
      ? recordOf(name, { first: element, second: args[1] })
      : recordOf(name, { "#items": types.pointerTo(element), "#first": types.LONG, "#size": types.LONG });
  if (kind === "pair") type.isPair = true;
  else type.container = { kind, element };
  checkSize(at, type.cells);
  checkDepth(at, type);
  unit.standardTypes.set(name, [...made, { args, type }]);
  return type;
}

export const stringType = (unit: Unit, at: Token): StructType =>
  standardType(unit, at, "string", [types.CHAR]);

export function recordOf(name: string, members: Record<string, Type>): StructType {
  const struct: StructType = { kind: "struct", name, bases: [], fields: [], cells: 0, bytes: 0 };
  for (const [member, type] of Object.entries(members)) {
    struct.fields.push({ name: member, type, offset: struct.cells });
    struct.cells += cellsOf(type);
    struct.bytes += bytesOf(type);
  }
  return struct;
}

/** Reads a name that joinTemplates made, such as `vector<pair<int,unsigned int>>`. An iterator is a pointer. */
export function templateNamed(unit: Unit, at: Token, text: string): Type {
  const parts = text.match(/[<>,*]|[^<>,*]+/g) ?? [];
  let next = 0;
  function read(): Type {
    const name = parts[next++] ?? fail(at, `expected a type in ${text}`);
    let type: Type;
    if (parts[next] === "<") {
      const args: Type[] = [];
      while (parts[next++] !== ">") args.push(read());
      type = standardType(unit, at, name, args);
    } else type = resolveSpecifier(unit, { kind: "words", at, words: name.split(" ") });
    for (; parts[next] === "*"; next++) type = types.pointerTo(type);
    return type;
  }
  const type = read();
  const element = types.containerOf(type)?.element;
  return element && next < parts.length ? types.pointerTo(element) : type;
}
