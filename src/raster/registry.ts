import { InputError } from "../source/problem.ts";
import { midpointCircle } from "./circle/midpoint.ts";
import { midpointEllipse } from "./ellipse/midpoint.ts";
import { bresenhamLine, midpointLine } from "./line/bresenham.ts";
import type { Method, OptionSpec, Recorder, ShapeCall } from "./method.ts";
import { pixel } from "./pixel.ts";
import { findShape, SHAPES } from "./shapes.ts";
import type { Drawing, PixelSink } from "./sink.ts";

export { findShape, MAX_COORDINATE, MAX_RADIUS, parametersFor, SHAPES, usageOf } from "./shapes.ts";

/** Each shape's methods, in the order that the course teaches them. */
const BUILT_IN: readonly Method[] = [pixel, bresenhamLine, midpointLine, midpointCircle, midpointEllipse];

const byShape = new Map(
  SHAPES.map(({ name, defaultMethod }) => {
    const methods = BUILT_IN.filter(({ shape }) => shape === name);
    return [name, { methods, usual: methods.find((method) => method.name === defaultMethod) }];
  }),
);

export function methodsFor(shape: string): readonly Method[] {
  return byShape.get(shape)?.methods ?? [];
}

/** Adds a method to a shape. Scenes can then name it, and comparisons include it. */
export function registerMethod(method: Method): void {
  const { shape, name } = method;
  const methods = byShape.get(shape)?.methods;
  if (!methods) throw new InputError(`unknown shape "${shape}": expected ${[...byShape.keys()].join(", ")}`);
  if (!/^[a-z][a-z0-9-]*$/.test(name ?? "")) {
    throw new InputError(
      `"${name}" cannot name a method: use a lower-case letter, then letters, digits or "-"`,
    );
  }
  if (typeof method.draw !== "function") throw new InputError(`method "${name}" needs a draw function`);
  if (methods.some((other) => other.name === name)) {
    throw new InputError(`${shape} already has a method named "${name}"`);
  }
  methods.push(method);
}

/** The options of one of a shape's methods, or of any of them. `method` itself comes first. */
export function optionsFor(shape: string, methodName?: string): OptionSpec[] {
  const methods = methodsFor(shape);
  const method: OptionSpec = {
    name: "method",
    meaning: "the algorithm",
    kind: "choice",
    choices: methods.map(({ name }) => name),
    default: findShape(shape)?.defaultMethod,
  };
  const options = methods.flatMap(({ name, options = [] }) => (name === (methodName ?? name) ? options : []));
  return [method, ...new Map(options.map((option) => [option.name, option])).values()];
}

/** The method that a call names, or its shape's default. */
export function methodOf({ shape, options }: ShapeCall): Method {
  const entry = byShape.get(shape);
  const wanted = options.method;
  const method = wanted === undefined ? entry?.usual : entry?.methods.find(({ name }) => name === wanted);
  if (!method) throw new InputError(`${shape} has no method "${wanted ?? "default"}"`);
  return method;
}

/** Draws a call that has passed `checkCall`. If a Drawing comes back, the caller must run it to its end. */
export function drawShape(call: ShapeCall, sink: PixelSink, recorder?: Recorder): Drawing | undefined {
  const drawing = methodOf(call).draw(call, sink, recorder);
  // A caller's method, written as an arrow function, may return anything by accident.
  return drawing && typeof drawing.next === "function" ? drawing : undefined;
}
