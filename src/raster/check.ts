import { InputError, MAX_PROBLEMS } from "../source/problem.ts";
import { counted, grouped, quote, unknownWord } from "../source/wording.ts";
import { ENGINE_METHOD, type OptionSpec, type Parameter, type ShapeCall, type ShapeSpec } from "./method.ts";
import { methodsFor, optionsFor } from "./registry.ts";
import { findShape, MAX_COORDINATE, MAX_RADIUS, parameterAt, SHAPES, usageOf } from "./shapes.ts";

/** With neither `argument` nor `option`, the fault is in the statement as a whole. */
export interface CallProblem {
  message: string;
  /** An index into `args`. */
  argument?: number;
  option?: string;
}

function checkArgument({ name, kind }: Parameter, value: number): string | undefined {
  if (Number.isNaN(value) || typeof value !== "number") return `${name} must be a number`;
  if (kind === "radius") {
    if (value < 0) return `${name} cannot be negative, but is ${value}`;
    if (value > MAX_RADIUS)
      return `${name} is ${value}, past the limit of ${grouped(MAX_RADIUS)} for a radius`;
  } else if (Math.abs(value) > MAX_COORDINATE) {
    const what = kind === "angle" ? "an angle" : "a coordinate";
    return `${name} is ${value}, past the limit of ±${grouped(MAX_COORDINATE)} for ${what}`;
  }
  if (kind === "angle" || Number.isInteger(value)) return undefined;
  return `${name} must be a whole number of pixels, not ${value}: write ${Math.floor(value)} or ${Math.ceil(value)}`;
}

function checkArguments(shape: ShapeSpec, { args, text }: ShapeCall): CallProblem[] {
  if (!parameterAt(shape, args.length, 0)) {
    const most = shape.forms[shape.forms.length - 1].length;
    const message = `expected ${usageOf(shape)}, but found ${counted(args.length, "number")}`;
    return [args.length > most && !shape.morePoints ? { message, argument: most } : { message }];
  }
  const problems: CallProblem[] = [];
  for (let argument = 0; argument < args.length && problems.length < MAX_PROBLEMS; argument++) {
    const message = checkArgument(parameterAt(shape, args.length, argument) as Parameter, args[argument]);
    if (message) problems.push({ message, argument });
  }
  if (shape.text && text === undefined)
    problems.push({ message: `expected ${usageOf(shape)}: the text is missing` });
  if (!shape.text && text !== undefined)
    problems.push({ message: `expected ${usageOf(shape)}, with no text` });
  return problems;
}

function checkValue(spec: OptionSpec, given: string | number): string | undefined {
  if (spec.kind === "choice") {
    if (spec.choices.includes(String(given))) return undefined;
    return spec.name === "method" && given === ENGINE_METHOD
      ? `the method ${ENGINE_METHOD} needs an engine for this shape: choose one in the Verilog tab, or give it with --verilog`
      : unknownWord(spec.name, String(given), spec.choices);
  }
  const value = given === "" ? Number.NaN : Number(given);
  if (value >= spec.min && value <= spec.max && (spec.kind === "number" || Number.isInteger(value))) return;
  const what = { number: "a number", integer: "a whole number", color: "a pixel value" }[spec.kind];
  return `${spec.name} must be ${what} from ${grouped(spec.min)} to ${grouped(spec.max)}, not ${quote(String(given))}`;
}

function checkOptions(shape: ShapeSpec, { options }: ShapeCall): CallProblem[] {
  const given = Object.keys(options);
  if (given.length === 0) return [];
  const methods = methodsFor(shape.name);
  const chosen = methods.find(({ name }) => name === (options.method ?? shape.defaultMethod));
  const known = optionsFor(shape.name);
  const check = (name: string): string | undefined => {
    const spec = chosen?.options?.find((o) => o.name === name) ?? known.find((o) => o.name === name);
    if (!spec) {
      const names = known.map((option) => option.name);
      return unknownWord(`${shape.name} option`, name, names);
    }
    const takers = methods.filter((method) => method.options?.some((option) => option.name === name));
    if (name === "method" || !chosen || takers.includes(chosen)) return checkValue(spec, options[name]);
    return `${name} does not apply to method=${chosen.name}: use it with ${takers.map((m) => m.name).join(", ")}`;
  };
  return given.flatMap((option) => {
    const message = check(option);
    return message ? [{ message, option }] : [];
  });
}

/** Everything that is wrong with a call. `drawShape` expects one with no problems. */
export function checkCall(call: ShapeCall): CallProblem[] {
  const shape = findShape(call.shape);
  if (shape) return [...checkArguments(shape, call), ...checkOptions(shape, call)];
  const names = SHAPES.map(({ name }) => name);
  return [{ message: unknownWord("shape", call.shape, names) }];
}

export function assertValidCall(call: ShapeCall): void {
  const problems = checkCall(call);
  if (problems.length > 0) throw new InputError(problems.map(({ message }) => ({ message })));
}
