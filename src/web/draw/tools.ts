// Drawing on the screen. Every change is made to the scene's text.

import { computed, effect, signal } from "@preact/signals";
import { languageOf } from "../../languages/registry.ts";
import { methodsFor, optionsFor } from "../../raster/registry.ts";
import { appendShape, setShapeArguments, setShapeOption } from "../../scene/edit.ts";
import {
  activeLine,
  axes,
  editDocument,
  editSource,
  lastGood,
  live,
  openCount,
  type Point,
  page,
  selected,
  source,
} from "../session/index.ts";
import type { Drag } from "../view/gestures.ts";
import { argumentsOfDrag, type DrawnShape, handlesOf, type PlacedShape, PlacedShapes } from "./handles.ts";

/** Later shapes show their handles once they are selected, so that pointing stays quick. */
const READY_SHAPES = 200;

class Drawing {
  readonly tool = signal<DrawnShape | null>(null);
  readonly toolMethods = signal<Partial<Record<string, string>>>({});
  /** The shape as it would be if the drag ended now. */
  readonly preview = signal<PlacedShape | null>(null);
}
export const { tool, preview } = page.part(Drawing);
const { toolMethods } = page.part(Drawing);

/** Only a scene without errors can be drawn on. */
const canDraw = computed(
  () => languageOf(source.value).isStatements && lastGood.value.source === source.value,
);
const allShapes = computed(() => {
  const { kind, text } = lastGood.value.source;
  return new PlacedShapes(languageOf({ kind }).isStatements ? text : "", axes.value);
});
const readyShapes = computed(() => allShapes.value.first(READY_SHAPES));
const shapes = computed(() => {
  const line = activeLine.value;
  const ready = readyShapes.value;
  return line === null || ready.some((shape) => shape.line === line)
    ? ready
    : [...ready, ...allShapes.value.onLine(line)];
});

/** The shapes that offer handles. */
export const graspable = computed(() => {
  const offered = canDraw.value
    ? shapes.value.filter(({ call }) => call.shape === (tool.value ?? call.shape))
    : [];
  // With a tool in hand, only the shape just drawn: a new line must be able to start at an old one's end.
  return tool.value ? offered.filter(({ line }) => line === activeLine.value) : offered;
});

export function chooseTool(shape: DrawnShape | null): void {
  tool.value = shape;
  if (shape) activeLine.value = null;
}

/** The method last chosen for a shape, unless that was an engine which has since been removed. */
const toolMethodFor = (shape: string): string | undefined =>
  methodsFor(shape).find(({ name }) => name === toolMethods.value[shape])?.name;

/** What the method menu shows and changes: a shape in the text, or with `placed` missing, the next one drawn. */
export const methodTarget = computed(() => {
  const active = shapes.value.find(({ line }) => line === activeLine.value);
  const placed = tool.value
    ? active?.call.shape === tool.value
      ? active
      : undefined
    : (active ?? shapes.value.find(({ call }) => methodsFor(call.shape).length > 1));
  const shape = tool.value ?? placed?.call.shape;
  if (!shape || methodsFor(shape).length < 2) return null;
  return { shape, placed, method: placed ? placed.call.options.method : toolMethodFor(shape) };
});

export function chooseMethod(method: string): void {
  const { shape, placed } = methodTarget.peek() ?? {};
  if (!shape) return;
  toolMethods.value = { ...toolMethods.value, [shape]: method };
  if (!placed?.line || !canDraw.peek()) return;
  const { line, call } = placed;
  const known = optionsFor(shape, method).map(({ name }) => name);
  const foreign = Object.keys(call.options).filter((name) => !known.includes(name));
  const text = foreign.reduce(
    (edited, name) => setShapeOption(edited, line, name, undefined),
    source.peek().text,
  );
  void editSource(setShapeOption(text, line, "method", method));
}

function commit({ call, line }: PlacedShape): void {
  const { text } = source.peek();
  const edited = line === null ? appendShape(text, call) : setShapeArguments(text, line, call.args);
  if (edited === text) return;
  activeLine.value = line ?? edited.trimEnd().split("\n").length;
  void editDocument({ text: edited }, "end");
}

function newShape(shape: DrawnShape, from: Point): (to: Point) => PlacedShape {
  const end = allShapes.peek().axesAtEnd();
  const method = toolMethodFor(shape);
  const options: Record<string, string> = method ? { method } : {};
  return (to) => ({
    call: { shape, args: argumentsOfDrag(shape, end, from, to), options },
    line: null,
    axes: end,
  });
}

/** Takes the nearest handle within `reach` cells of a point, or else starts the tool's shape there. */
export function startDrag(at: Point, reach: number): Drag | null {
  if (!canDraw.peek()) return null;
  const distance = ({ x, y }: Point) => Math.hypot(x + 0.5 - at.x, y + 0.5 - at.y);
  const [handle] = graspable
    .peek()
    .flatMap(handlesOf)
    .filter((near) => distance(near) <= reach)
    .sort((a, b) => distance(a) - distance(b));
  const [shape, before] = [tool.peek(), source.peek()];
  const from = { x: Math.floor(at.x), y: Math.floor(at.y) };
  const shapeAt = handle?.draggedTo ?? (shape && newShape(shape, from));
  if (!shapeAt) return null;
  preview.value = shapeAt(handle ?? from);
  return {
    move(to) {
      if (preview.peek()) preview.value = shapeAt(to);
    },
    finish() {
      const dragged = preview.peek();
      preview.value = null;
      if (dragged && source.peek() === before) commit(dragged);
    },
    cancel() {
      preview.value = null;
    },
  };
}

/** Selecting a pixel points the method menu at the shape that wrote it. */
export function followSelection(): () => void {
  return effect(() => {
    void openCount.value;
    const pixel = selected.value;
    const { display } = live.peek();
    const onScreen = pixel && pixel.x < display.config.memory.width && pixel.y < display.config.memory.height;
    const line = onScreen ? display.pixel(pixel.x, pixel.y).line : null;
    if (!tool.peek() && (line || !pixel)) activeLine.value = line;
  });
}
