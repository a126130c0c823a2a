import type { Command } from "commander";
import { print, printJson } from "./io.ts";
import { addShapeFlags, readStatement, type ShapeFlags } from "./shape-flags.ts";

export function register(program: Command): void {
  addShapeFlags(program.command("compare").description("set every method for one shape side by side")).action(
    showComparison,
  );
}

async function showComparison(words: string[], { format, json, clip }: ShapeFlags): Promise<void> {
  const { parseShape } = await import("../scene/shape.ts");
  const { compareShape } = await import("../experiment/compare.ts");
  const { comparisonReport } = await import("../export/comparison.ts");
  const { formatReport } = await import("../export/report-formats.ts");
  const comparison = compareShape(parseShape(await readStatement(words)), clip);
  if (json || format === "json") printJson(comparison);
  else print(formatReport(comparisonReport(comparison), format));
}
