import { InputError } from "../source/problem.ts";
import { withFill } from "./area/filled-conic.ts";
import { spanFlood, stackFlood } from "./area/flood.ts";
import { withPolygonClipping } from "./area/sutherland-hodgman.ts";
import { bresenhamCircle } from "./circle/bresenham.ts";
import { midpointCircle } from "./circle/midpoint.ts";
import { midpointRealCircle } from "./circle/midpoint-real.ts";
import { polarCircle } from "./circle/polar.ts";
import { secondOrderCircle } from "./circle/second-order.ts";
import { sqrtCircle } from "./circle/sqrt.ts";
import { arc } from "./curve/arc.ts";
import { chordsBezier, subdivisionBezier } from "./curve/bezier.ts";
import { hyperbola } from "./curve/hyperbola.ts";
import { parabola } from "./curve/parabola.ts";
import { hearnBakerEllipse } from "./ellipse/hearn-baker.ts";
import { integerEllipse } from "./ellipse/integer.ts";
import { midpointEllipse } from "./ellipse/midpoint.ts";
import { countingHidden } from "./hidden.ts";
import { bresenhamLine } from "./line/bresenham.ts";
import { withClipping } from "./line/clipping.ts";
import { ddaLine } from "./line/dda.ts";
import { directLine } from "./line/direct.ts";
import { isFat, withWidth } from "./line/fat.ts";
import { guptaSproullLine } from "./line/gupta-sproull.ts";
import { midpointLine } from "./line/midpoint.ts";
import { polygonOf, polylineOf, rect } from "./line/path.ts";
import { withShortcut } from "./line/shortcut.ts";
import { wuLine } from "./line/wu.ts";
import type { Method, OptionSpec, Recorder, ShapeCall } from "./method.ts";
import { pixel } from "./pixel.ts";
import { findShape, SHAPES } from "./shapes.ts";
import type { Drawing, PixelSink } from "./sink.ts";
import { bitmapText } from "./text/text.ts";

export { findShape, MAX_COORDINATE, MAX_RADIUS, parametersFor, SHAPES, usageOf } from "./shapes.ts";

const SOLID_LINES = [directLine, ddaLine, bresenhamLine, midpointLine].map((line) =>
  withWidth(withShortcut(line)),
);

/** Each shape's methods, in the order that the course teaches them. */
const BUILT_IN: readonly Method[] = [
  pixel,
  ...SOLID_LINES.map((line) => withClipping(countingHidden(line, isFat))),
  ...[wuLine, guptaSproullLine].map((line) => withClipping(countingHidden(line))),
  ...[sqrtCircle, polarCircle, midpointRealCircle, midpointCircle, secondOrderCircle, bresenhamCircle].map(
    withFill,
  ),
  ...[midpointEllipse, hearnBakerEllipse, integerEllipse].map(withFill),
  ...[arc, parabola, hyperbola, chordsBezier, subdivisionBezier].map((curve) => countingHidden(curve)),
  ...SOLID_LINES.map((line) => countingHidden(polylineOf(line))),
  ...SOLID_LINES.map((line) => withPolygonClipping(countingHidden(polygonOf(line)))),
  countingHidden(rect, ({ options }) => options.fill !== "on"),
  stackFlood,
  spanFlood,
  countingHidden(bitmapText),
];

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
export function registerMethod(method: Method, { replace = false } = {}): void {
  const { shape, name } = method;
  const methods = byShape.get(shape)?.methods;
  if (!methods) throw new InputError(`unknown shape "${shape}": expected ${[...byShape.keys()].join(", ")}`);
  if (!/^[a-z][a-z0-9-]*$/.test(name ?? "")) {
    throw new InputError(
      `"${name}" cannot name a method: use a lower-case letter, then letters, digits or "-"`,
    );
  }
  if (typeof method.draw !== "function") throw new InputError(`method "${name}" needs a draw function`);
  const at = methods.findIndex((other) => other.name === name);
  if (at >= 0 && !replace) throw new InputError(`${shape} already has a method named "${name}"`);
  methods[at < 0 ? methods.length : at] = method;
}

/** Takes away the methods that are engines. The function that it gives puts back any that have not been replaced. */
export function withdrawEngines(): () => void {
  const engines = SHAPES.flatMap(({ name }) => methodsFor(name)).filter(({ isEngine }) => isEngine);
  for (const entry of byShape.values()) entry.methods = entry.methods.filter(({ isEngine }) => !isEngine);
  return () => {
    for (const engine of engines)
      if (!methodsFor(engine.shape).some(({ name }) => name === engine.name)) registerMethod(engine);
  };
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
