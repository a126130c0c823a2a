// A Verilog design as a video source.
import { formatHertz } from "../../export/units.ts";
import type { SourceFile } from "../../program/compiled.ts";
import { codeFor, type Wiring } from "../../verilog/code.ts";
import { type Design, type ElaborateOptions, elaborate } from "../../verilog/elaborate.ts";
import type { DesignSettings } from "../../verilog/settings.ts";
import { type SavedSimulator, Simulator } from "../../verilog/simulator.ts";
import { clocksATurn, clocksWithin, inSlices, type Sliced } from "../../verilog/slices.ts";
import { describeCable } from "../cable.ts";
import { Connector } from "../connector.ts";
import { PIN, type Timebase, type VideoSink } from "../signal.ts";
import type { Control, Probe, VideoSource } from "../source.ts";
import { type Bench, benchFor, withResetInverted } from "./bench.ts";
import { rankAsVideoTop } from "./top.ts";

/** Long enough for a divided clock to have an edge in it. */
const RESET_CLOCKS = 64;
/** Some lines of any mode, at any usual clock. */
const TRIAL_CLOCKS = 30_000;
const TRIAL_WORK = 1e9;
const WIDEST_PROBE = 32;

const wiringOf = ({ ports }: Design, { cable, clock, otherClocks }: Bench): Wiring => ({
  clock,
  otherClocks,
  watch: new Connector(cable).nets.map((net) => ports[net].name),
});

export class DesignSource implements VideoSource {
  readonly timebase: Timebase;
  readonly length = Number.POSITIVE_INFINITY;
  readonly controls: readonly Control[];
  private readonly simulator: Simulator;
  private readonly connector: Connector;
  private madeProbes: Probe[] | undefined;

  constructor(
    readonly design: Design,
    readonly bench: Bench,
  ) {
    const { cable, clockHz, reset, inputs, controls } = bench;
    this.timebase = { tickSeconds: clockHz && 1 / clockHz, clockTicks: 1, grainTicks: 0 };
    this.controls = controls;
    this.connector = new Connector(cable);
    const held = reset ? { [reset.name]: 1 - reset.released } : {};
    this.simulator = new Simulator(design, { ...wiringOf(design, bench), inputs: { ...inputs, ...held } });
  }

  get clock(): number {
    return this.simulator.clock;
  }

  /** About how many operations a clock takes. */
  get cost(): number {
    return this.simulator.cost;
  }

  get clocksATurn(): number {
    return clocksATurn(this);
  }

  get probes(): Probe[] {
    const { design, bench, simulator } = this;
    this.madeProbes ??= design.signals
      .filter(({ name, width }) => name !== bench.clock && width <= WIDEST_PROBE)
      .map(({ name, width, signed, isRegister, valueNames }) => {
        const [read, spare] = [simulator.reader(name), WIDEST_PROBE - width];
        return {
          name,
          width,
          isRegister,
          valueNames,
          read: signed ? () => (read() << spare) >>> spare : read,
        };
      });
    return this.madeProbes;
  }

  get notes(): string[] {
    const { cable, clock, clockHz, reset, controls } = this.bench;
    const held = controls
      .filter(({ name }) => name !== reset?.name)
      .map(({ name, rest }) => `${name}=${rest}`);
    return [
      `Top module: ${this.design.top}.`,
      describeCable(cable.names),
      clockHz ? `${clock} runs at ${formatHertz(clockHz)}.` : "",
      reset
        ? `${reset.name} is held ${reset.released ? "low" : "high"} for the first ${RESET_CLOCKS} clocks.`
        : "",
      held.length > 0 ? `Other inputs: ${held.join(", ")}.` : "",
    ].filter(Boolean);
  }

  runTo(clock: number, sink: VideoSink): void {
    const { simulator, connector, bench } = this;
    const { changes } = simulator;
    const { times, levels } = changes;
    const slots = connector.nets.length;
    while (simulator.clock < clock) {
      const until = simulator.clock < RESET_CLOCKS ? Math.min(clock, RESET_CLOCKS) : clock;
      simulator.run(until - simulator.clock);
      for (let row = 0, at = 0; row < changes.length; row++) {
        for (let slot = 0; slot < slots; slot++) connector.set(slot, levels[at++]);
        // Of two rows at one time, the first is only how things stood before the edge.
        if (row + 1 === changes.length || times[row + 1] !== times[row])
          sink.change(times[row], connector.pins);
      }
      if (simulator.clock === RESET_CLOCKS && bench.reset)
        simulator.set({ [bench.reset.name]: bench.reset.released });
    }
    sink.advance(simulator.clock);
  }

  set(control: string, value: number): void {
    this.simulator.set({ [control]: value });
  }

  save(): SavedSimulator {
    return this.simulator.save();
  }

  restore(saved: SavedSimulator): void {
    this.simulator.restore(saved);
  }

  twin(): DesignSource {
    return new DesignSource(this.design, this.bench);
  }
}

/** Leaves the source at clock 0. */
function* hsyncPulses(source: DesignSource): Sliced<boolean> {
  const start = source.save();
  let [level, edges] = [0, 0];
  const change = (time: number, pins: number) => {
    if (time > 2 * RESET_CLOCKS && (pins & PIN.hsync) !== level) edges++;
    level = pins & PIN.hsync;
  };
  const clocks = Math.min(TRIAL_CLOCKS, clocksWithin(TRIAL_WORK, source.cost));
  while (source.clock < clocks && edges <= 2) {
    yield;
    source.runTo(Math.min(clocks, source.clock + source.clocksATurn), { change, advance: () => {} });
  }
  source.restore(start);
  return edges > 2;
}

function* sourceOf(design: Design, settings: DesignSettings): Sliced<DesignSource> {
  const bench = benchFor(design, settings);
  yield* codeFor(design, wiringOf(design, bench));
  const source = new DesignSource(design, bench);
  if (!bench.reset || (yield* hsyncPulses(source))) return source;
  // A port called `reset` is sometimes active low.
  const inverted = new DesignSource(design, withResetInverted(bench));
  return (yield* hsyncPulses(inverted)) ? inverted : source;
}

/** Rejects with an InputError. */
export async function openDesign(
  files: readonly SourceFile[],
  settings: DesignSettings,
  options: Pick<ElaborateOptions, "onProgress" | "signal"> = {},
): Promise<DesignSource> {
  const { top, parameters } = settings;
  const design = await elaborate(files, { ...options, top, parameters, rankTop: rankAsVideoTop });
  return inSlices(sourceOf(design, settings), options.signal);
}
