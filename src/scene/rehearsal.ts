// Runs a scene ahead on plain memory, with no clocks or counters, to learn early whether it will pass a limit.
import { paletteOf } from "../../hardware/colour/palette.ts";
import { Command, isSwap, isWrite } from "../../hardware/program/command.ts";
import { CommandBuffer, Field } from "../../hardware/program/commands.ts";
import type { Failure } from "../../hardware/program/program.ts";
import type { Config } from "../../hardware/settings/config.ts";
import { Arena } from "../../hardware/storage/arena.ts";
import { Pages } from "../../hardware/storage/pages.ts";
import type { Pen } from "../program/pen.ts";
import { spanFlood, stackFlood } from "../raster/area/flood.ts";
import type { ShapeCall } from "../raster/method.ts";
import { methodOf } from "../raster/registry.ts";
import type { Drawing } from "../raster/sink.ts";
import { limitPassed } from "./loops.ts";
import { type Forecast, SceneProgram, type Script } from "./program.ts";
import { QuickFlood } from "./quick-flood.ts";

/** Drawing that writes nothing is no quicker in a rehearsal, so one that meets this much of it gives up. */
const MOST_STEPS = 50_000_000;
/** Work after which the caller gets its turn: a few milliseconds. */
const SLICE_WORK = 200_000;

/** Does its floods straight in memory. */
class RehearsedScene extends SceneProgram {
  constructor(
    script: Script,
    forecast: Forecast,
    private readonly quickFlood: QuickFlood | undefined,
  ) {
    super(script, forecast.limits.steps, forecast);
  }

  protected override draw(call: ShapeCall, pen: Pen): Drawing | undefined {
    const method = call.shape === "flood" && methodOf(call);
    if (!this.quickFlood || (method !== stackFlood && method !== spanFlood)) return super.draw(call, pen);
    const accesses = this.quickFlood.fill(call, pen);
    if (accesses === 0) return undefined;
    // One of the reads is really made, which ends the batch, so that the limit is checked after every flood.
    pen.read(call.args[0], call.args[1]);
    this.accesses += accesses - 1;
    return undefined;
  }
}

/** Every run of a scene shares one, so a replay finds the verdict ready. */
export class Rehearsal {
  /** How the scene is going to fail, once `advance` has given true. */
  failure: Failure | undefined;
  private readonly slices: Generator<void, void>;

  constructor(script: Script, config: Config, forecast: Forecast) {
    this.slices = this.rehearse(script, config, forecast);
  }

  /** Goes a little further, and says whether it is over. */
  advance(): boolean {
    return this.slices.next().done ?? false;
  }

  private *rehearse(script: Script, config: Config, forecast: Forecast): Generator<void, void> {
    const commands = new CommandBuffer(config);
    // Only a flood depends on the picture.
    const floods = script.instructions.some((each) => each.kind === "shape" && each.call.shape === "flood");
    const memory = floods ? new Pages(config, paletteOf(config), new Arena()) : undefined;
    const scene = new RehearsedScene(script, forecast, memory && new QuickFlood(memory, commands));
    let pauseAt = SLICE_WORK;
    while (scene.steps < MOST_STEPS && scene.fill(commands) !== "done") {
      const limit = limitPassed({ writes: scene.accesses, steps: 0 }, forecast.limits);
      if (limit) {
        scene.fail(`this statement would take the scene past the limit of ${limit}`);
        break;
      }
      if (memory) carryOut(commands, memory);
      commands.empty();
      if (scene.accesses + scene.steps < pauseAt) continue;
      pauseAt = scene.accesses + scene.steps + SLICE_WORK;
      yield;
    }
    this.failure = scene.failure;
  }
}

function carryOut(commands: CommandBuffer, memory: Pages): void {
  const { width } = commands.config.memory;
  for (let record = 0; record < commands.records; record++) {
    const first = commands.at(record);
    const { kind, value, alpha } = first;
    const page = memory.pages[memory.back];
    const length = commands.lengthOf(record);
    const start = first.y * width + first.x;
    const isSpan = commands.fields[record * Field.Count + Field.Path] < 0;
    if (isSwap(kind)) memory.flip(first, 0);
    else if (kind === Command.Read) commands.answer = page[start];
    else if (kind === Command.Replace && isSpan) page.fill(value, start, start + length);
    else if (isWrite(kind)) {
      for (let offset = 0; offset < length; offset++) {
        const { x, y } = commands.at(record, offset);
        page[y * width + x] = memory.combine(page[y * width + x], value, kind, alpha);
      }
    }
  }
}
