// A write's four clocks, each worked out from the student's clocks before it.
import { Display } from "../../../hardware/display.ts";
import { capacity, handOverClocks } from "../../../hardware/parts/queue.ts";
import { Command } from "../../../hardware/program/command.ts";
import type { WriteRecord } from "../../../hardware/readings.ts";
import type { Config } from "../../../hardware/settings/config.ts";
import { runCompiled } from "../../experiment/run.ts";
import { compileScene } from "../../scene/compile.ts";
import { fillIn } from "../numbers.ts";
import type { Follower } from "./follow.ts";
import type { Question, Subject } from "./question.ts";

export function writeFollower({ template }: Subject, { values, rows }: Question): Follower {
  const compiled = compileScene(fillIn(template, values));
  const { config } = compiled;
  const { divider, queueLength, mode } = config;
  const { frameClocks } = mode;
  const right = (n: number, column: string) => Number(rows[n]?.get(column) ?? Number.NaN);
  const writes: WriteRecord[] = [];
  runCompiled(compiled, { onWrite: (write) => writes.push(write) });
  /** When the processor goes on after a write. */
  const released = (write?: Pick<WriteRecord, "issued" | "stored">) =>
    !write ? 0 : queueLength === 0 ? write.stored : write.issued + divider;

  return (take, count) => {
    const own: Pick<WriteRecord, "issued" | "stored">[] = [];
    for (let n = 0; n < count; n++) {
      // The time since the write before is the program's own, so no slip changes it.
      const computed = released(own[n - 1]) + writes[n].computed - released(writes[n - 1]);
      const ready = Math.max(computed, own[n - capacity(config)]?.stored ?? 0);
      const issued = take(n, "issued", divider * Math.ceil(ready / divider));
      const start = Math.max(issued + handOverClocks(config), own[n - 1]?.stored ?? 0);
      const length = writes[n].stored - writes[n].granted;
      const granted = take(n, "granted", grantFrom(config, start, length));
      const stored = take(n, "stored", granted + length);
      own.push({ issued, stored });
      if (rows[n].get("shown") === null) continue;
      const place = right(n, "fetched") % frameClocks;
      const fetched = take(n, "fetched", place + frameClocks * Math.ceil((stored - place) / frameClocks));
      const shown = take(n, "shown", fetched + right(n, "shown") - right(n, "fetched"));
      take(n, "latency", shown - issued);
    }
    return count;
  };
}

/** When an access of some length is granted if the bus takes it at `start`. Refresh is the same in every frame. */
function grantFrom(config: Config, start: number, writeClocks: number): number {
  const { frameClocks } = config.mode;
  if (!Number.isSafeInteger(start)) return Number.NaN;
  const shift = frameClocks * Math.floor(start / frameClocks);
  let granted = Number.NaN;
  const display = new Display(
    // Nothing but the arbiter and the slots may hold it up or lengthen it.
    { ...config, writeClocks, depth: 8, dramRowWords: 0, queueLength: 0, divider: 1 },
    {
      fill(commands) {
        commands.wait(start - shift);
        commands.write(0, 0, 1, Command.Replace);
        return "done";
      },
    },
    {
      onWrite(write) {
        granted = write.granted;
      },
    },
  );
  while (display.advance(Number.MAX_SAFE_INTEGER, true) === "busy");
  display.flushLog();
  return granted + shift;
}
