import { toDevice } from "../../program/origin.ts";
import { methodOf } from "../../raster/registry.ts";
import { traceShape } from "../../raster/trace.ts";
import { trueCurve } from "../../raster/true-curve.ts";
import { formatShape } from "../../scene/edit.ts";
import { live, type Point } from "../session/index.ts";
import { unproject } from "../view/camera.ts";
import type { Grid } from "../view/grid.ts";
import { drawInPixels, onScreen } from "../view/placement.ts";
import { handlesOf, type PlacedShape } from "./handles.ts";
import { graspable, preview, tool } from "./tools.ts";

/** Beyond these, a preview shows only the true curve. */
const PIXEL_PREVIEW = { leastCellPx: 4, largestNumber: 300 };

const NEAR_PX = 24;

/** A handle's radius in CSS pixels. */
export const handleRadius = (cell: number): number => Math.max(6, Math.min(12, 0.55 * cell));

function drawCurve(grid: Grid, { call, axes }: PlacedShape): void {
  for (const path of trueCurve(call, axes.ySign === 1, 0.25 / grid.cell)) {
    grid.path(
      path.map(([x, y]) => toDevice(axes, x, y)),
      "algorithm",
    );
  }
}

function drawPreview(grid: Grid, shape: PlacedShape): void {
  const { call, axes } = shape;
  const small = call.args.every((number) => Math.abs(number) <= PIXEL_PREVIEW.largestNumber);
  if (
    !methodOf(call).isEngine &&
    small &&
    grid.cell >= PIXEL_PREVIEW.leastCellPx &&
    ["line", "circle", "ellipse"].includes(call.shape)
  ) {
    for (const [x, y] of traceShape(call).pixels) grid.fill(...toDevice(axes, x, y), "algorithm", 0.4);
  }
  drawCurve(grid, shape);
}

/** The statement that the drag would give, at the foot of the view. */
function namePreview(grid: Grid, { call }: PlacedShape): void {
  const foot = unproject(grid.camera, grid.camera.width / 2, grid.camera.height - grid.rem);
  grid.label(foot.x - 0.5, foot.y - 0.5, formatShape(call), "algorithm");
}

/** The shapes with a handle near the pointer, and the one that wrote the pixel under it. */
function shapesAt(pointer: Point | null, cell: number): PlacedShape[] {
  if (tool.value) return graspable.value;
  if (!pointer) return [];
  const { line } = live.value.display.pixel(pointer.x, pointer.y);
  const near = ({ x, y }: Point) => Math.hypot(x - pointer.x, y - pointer.y) * cell <= NEAR_PX;
  return graspable.value.filter((shape) => shape.line === line || handlesOf(shape).some(near));
}

function drawShapes(grid: Grid, pointer: Point | null): void {
  const { context } = grid;
  const dragged = preview.value;
  if (dragged) drawPreview(grid, dragged);
  for (const shape of dragged ? [dragged] : shapesAt(pointer, grid.cell)) {
    for (const { x, y } of handlesOf(shape)) {
      context.beginPath();
      context.arc(grid.x(x), grid.y(y), handleRadius(grid.cell), 0, 2 * Math.PI);
      grid.stroke("#000a", { width: 3.5 });
      grid.stroke("algorithm", {});
    }
  }
}

export function drawHandles(grid: Grid, pointer: Point | null): void {
  drawInPixels(grid, onScreen(), (pixels) => drawShapes(pixels, pointer));
  if (preview.value) namePreview(grid, preview.value);
}
