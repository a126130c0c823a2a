import { bytesOf, cellsOf, firstScalarOf, type StructType, type Type, VOID } from "../machine/types.ts";
import { fail, implied, type Token, unsupported } from "../syntax/tokens.ts";
import type { Declaration, Declarator, Specifier } from "../syntax/tree.ts";
import { declare } from "./declarations.ts";
import * as declared from "./declared-types.ts";
import { addFunction } from "./functions.ts";
import { constructorsOf } from "./initializers.ts";
import { type ClassInfo, Scope, type Unit } from "./unit.ts";

const MAX_MEMBERS = 1000;

/** `struct name`, with or without its members. Classes are structs: access is not checked. */
export function resolveStruct(unit: Unit, specifier: Specifier & { kind: "struct" }): Type {
  const { at, name = "", members } = specifier;
  const home = declared.typeScope(unit);
  const known = members ? home.types.get(name) : declared.typeNamed(unit, at, name);
  if (known?.kind === "struct" && !members) return known;
  const type: StructType =
    known?.kind === "struct"
      ? known
      : { kind: "struct", name: name || "struct", bases: [], fields: [], cells: 0, bytes: 0 };
  if (name) home.types.set(name, type);
  if (!members) return type;
  if (unit.classes.has(type)) fail(at, `${name} is already defined`);

  const inherited = new Scope(unit.scope, true);
  for (const base of specifier.bases) inherit(unit, type, base, inherited);
  const info: ClassInfo = {
    scope: new Scope(inherited, true),
    constructors: [],
    defaults: new Map(),
  };
  unit.classes.set(type, info);
  unit.within(info.scope, () => {
    for (const member of members) {
      if (member.modifiers.has("virtual")) unsupported(member.at, "a virtual function");
      if (member.modifiers.has("bit field"))
        unit.warn(member.at, "a bit field keeps all the bits of its type here");
      declare(unit, member, type);
    }
  });
  layOut(at, type);
  declared.checkDepth(at, type);

  const parts = [...type.bases, ...type.fields].map((part) => part.type);
  const needsConstructor =
    info.defaults.size > 0 || parts.some((part) => constructorsOf(unit, part).length > 0);
  if (needsConstructor && info.constructors.length === 0)
    info.constructors.push(implicitConstructor(unit, at, type));
  return type;
}

/** Adds a base's fields to the type, and its names to `inherited`. */
function inherit(unit: Unit, type: StructType, name: Token, inherited: Scope): void {
  const base = declared.typeNamed(unit, name);
  const info = base?.kind === "struct" && base.cells > 0 && unit.classes.get(base);
  if (!info) fail(name, `'${name.text}' is not a class that has been defined`);
  const start = endOfFields(type);
  type.bases.push({ type: base, offset: start, isDirect: true });
  for (const each of base.bases) type.bases.push({ ...each, offset: start + each.offset, isDirect: false });
  for (const field of base.fields) type.fields.push({ ...field, offset: start + field.offset });
  checkMembers(name, type);
  for (const scope of [info.scope.parent, info.scope]) {
    for (const [key, meaning] of scope?.values ?? []) inherited.values.set(key, meaning);
    for (const [key, overloads] of scope?.functions ?? []) inherited.functions.set(key, overloads);
  }
}

function endOfFields({ fields }: StructType): number {
  const last = fields.at(-1);
  return last ? last.offset + cellsOf(last.type) : 0;
}

function checkMembers(at: Token, { name, bases, fields }: StructType): void {
  if (bases.length + fields.length > MAX_MEMBERS)
    fail(at, `${name} passes the limit of ${MAX_MEMBERS} members`);
}

export function addField(unit: Unit, owner: StructType, declarator: Declarator, base: Type): void {
  const { at, name, layers } = declarator;
  const { type, isReference } = declared.applyLayers(unit, at, base, layers);
  if (isReference) unsupported(at, "a reference as a member", "use a pointer");
  declared.checkComplete(at, type);
  if (unit.scope.values.has(name)) fail(at, `${owner.name} already has a member '${name}'`);
  owner.fields.push({ name, type, offset: endOfFields(owner) });
  checkMembers(at, owner);
  unit.scope.values.set(name, { kind: "field", owner });
  if (declarator.value) unit.classes.get(owner)?.defaults.set(name, declarator);
}

/** Sizes in bytes follow gcc's padding, for the sake of sizeof. */
function layOut(at: Token, type: StructType): void {
  const roundUp = (bytes: number, to: number) => Math.ceil(bytes / to) * to;
  let bytes = 0;
  let cells = 0;
  let widest = 1;
  for (const field of type.fields) {
    const alignment = Math.min(8, bytesOf(firstScalarOf(field.type)));
    bytes = roundUp(bytes, alignment) + bytesOf(field.type);
    cells += cellsOf(field.type);
    widest = Math.max(widest, alignment);
  }
  declared.checkSize(at, cells);
  type.cells = Math.max(1, cells);
  type.bytes = Math.max(1, roundUp(bytes, widest));
}

function implicitConstructor(unit: Unit, at: Token, owner: StructType) {
  const body: Declaration["body"] = { kind: "block", at, body: [], end: at };
  return addFunction(unit, {
    name: owner.name,
    at: implied(at, ""),
    result: { type: VOID, isReference: false },
    parameters: [],
    owner,
    isConstructor: true,
    scope: unit.classes.get(owner)?.scope ?? unit.scope,
    definition: { kind: "declaration", at, modifiers: new Set(), declarators: [], body },
  });
}
