import type { Inspector } from "../../program/compiled.ts";
import { clocksATurn } from "../slices.ts";
import { Probe } from "./probe.ts";
import type { EngineRun } from "./program.ts";

/** The design's signals, as they stand at a display's clock. Of a wider signal, the low 32 bits are given. */
export function inspectorOf(run: EngineRun): Inspector {
  const probe = new Probe(run);
  const { design, ports } = run.engine;
  const signals = design.signals.filter((signal) => signal !== ports.clock);
  return {
    follow: (display) => probe.seek(display.processorCycles, clocksATurn(run.engine)),
    signals: signals.map(({ name, width, signed, valueNames }) => {
      // Few of a design's thousands of signals are ever read.
      let reader: (() => number) | undefined;
      const read = () => {
        reader ??= probe.simulator.reader(name);
        return reader();
      };
      return { name, bits: Math.min(32, width), valueNames, signed, read };
    }),
  };
}
