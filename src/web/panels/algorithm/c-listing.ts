// The textbook methods' listings, which are C programs that draw the same pixels.
import { paletteOf } from "../../../../hardware/colour/palette.ts";
import type { Compiled } from "../../../program/compiled.ts";
import { axesFor, toDevice, toScene } from "../../../program/origin.ts";
import type { ShapeCall } from "../../../raster/method.ts";
import { methodOf, optionsFor } from "../../../raster/registry.ts";
import type { ListingLine } from "../../../raster/trace.ts";
import { parseStatements } from "../../../scene/parse.ts";
import type { CurrentShape } from "../../../scene/program.ts";
import { editCommentInput, editCommentSetting } from "../../../source/comments.ts";

const SHIPPED = Object.keys(import.meta.glob("../../../../public/listings/*.c")).map((path) =>
  path.slice(path.lastIndexOf("/") + 1),
);

export function listingFileOf(call: ShapeCall): string | undefined {
  const file = `${call.shape}-${methodOf(call).name}.c`;
  return SHIPPED.includes(file) ? file : undefined;
}

/** The options that take a call off the path that its program follows. */
export function unlistedOptions({ shape, options }: ShapeCall): string[] {
  const usual = new Map(optionsFor(shape).map((option) => [option.name, String(option.default)]));
  return Object.entries(options)
    .filter(([name, value]) => name !== "method" && String(value) !== usual.get(name))
    .map(([name, value]) => `${name}=${value}`);
}

/** Whether a scene anywhere combines pixels with what is there, which no listing does. */
export function hasRasterOp(scene: string): boolean {
  for (const { name, args } of parseStatements(scene)) {
    if (name === "op" && args[0]?.text.toLowerCase() !== "replace") return true;
  }
  return false;
}

/** Without its heading and its includes. A comment `// @label` marks the line that such steps take. */
export function linesOf(program: string): ListingLine[] {
  const lines = program.trimEnd().split(/\r?\n/);
  const body = lines.slice(lines.findLastIndex((line) => line.startsWith("#include")) + 1);
  return body.slice(body.findIndex((line) => line !== "")).map((line) => {
    const [text, label] = line.split(/\s*\/\/ @/);
    return label ? { text, label } : { text };
  });
}

/** The program, set up to draw this shape where and as the scene does. */
export function programFor(program: string, shape: CurrentShape, compiled: Compiled): string {
  const { call, axes, color } = shape;
  const { config, origin, settings } = compiled;
  // A program knows nothing of `move`, so that goes into its numbers.
  const [dx, dy] = toScene(axesFor(origin, config.memory), ...toDevice(axes, 0, 0));
  const moved = call.shape === "line" ? [dx, dy, dx, dy] : [dx, dy];
  const input = call.args.map((value, at) => value + (moved[at] ?? 0)).join(" ");
  // C's own defaults for these are not a scene's.
  const all = { ...(!config.machine && { mode: config.mode.name, palette: config.palette }), ...settings };
  const configured = Object.entries(all).reduce(
    (text, [name, value]) => editCommentSetting(text, name, value),
    program,
  );
  const setColor = color === paletteOf(config).brightest ? "" : `  setcolor(${color});\n`;
  const swap = config.buffers > 1 ? "  swap_buffers();\n" : "";
  return editCommentInput(configured, input)
    .replace(/^int main\(void\) \{\r?\n/m, `$&${setColor}`)
    .replace(/^ {2}return 0;/m, `${swap}$&`);
}
