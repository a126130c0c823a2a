// Compiles a Verilog document for the monitor.
import { choicesFor, expectedIn } from "../../../monitor/design/choices.ts";
import { withCulprits } from "../../../monitor/design/culprits.ts";
import { openDesign } from "../../../monitor/design/source.ts";
import { isVideoDesign } from "../../../monitor/design/top.ts";
import type { Compiled, SourceFile } from "../../../program/compiled.ts";
import { InputError } from "../../../source/problem.ts";
import { inSlices } from "../../../verilog/slices.ts";
import { modulesIn } from "../../../verilog/source/outline.ts";
import type { Video } from "../../session/types.ts";
import { whileReading } from "../verilog/reading.tsx";
import { withoutDisplay } from "./open.ts";

type Settings = Readonly<Record<string, string>>;

/** The page has no flags, so a design says the same in comments. */
function withoutFlags(error: unknown): never {
  if (!(error instanceof InputError)) throw error;
  const reworded = (message: string) =>
    message.replace(/ ?--port (\w+)=(\S+)/g, "\n// rasterlab: port.$1 $2");
  throw new InputError(error.problems.map((problem) => ({ ...problem, message: reworded(problem.message) })));
}

/** `fixed` is a lab's mode, which the design cannot change. */
export async function compileVideo(
  files: SourceFile[],
  set: Settings,
  fixed?: Video["expect"],
): Promise<Compiled> {
  const choices = choicesFor(files, set);
  const expect = fixed ?? expectedIn(choices);
  const source = await whileReading((options) => openDesign(files, choices, options)).catch(withoutFlags);
  const { design, bench } = source;
  const refine: Video["refine"] = (report) => withCulprits(report, design, bench.cable);
  return { ...withoutDisplay(source, { expect, refine }), warnings: design.warnings };
}

/** Ports with unusual names can be given their roles, which also says that this is a video source. */
export async function isForMonitor(files: SourceFile[], set: Settings): Promise<boolean> {
  const { top, ports } = choicesFor(files, set);
  return ports.hsync !== undefined || isVideoDesign(await inSlices(modulesIn(files)), top);
}
