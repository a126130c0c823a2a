// The pixel matrix: a grid of phosphor cells, each lit by the beam once a frame and decaying in between.
//
//   in:  the beam's position and value
//   out: light
//
// Not modelled: the spot's width, build-up over several frames, decay curves other than one exponential.
import { ChartCodes, type ChartTable, nextState } from "./chart-table.ts";
import { type CellEvent, pixelCellMachine } from "./charts/pixel-cell.ts";
import type { Mode } from "./config.ts";
import type { Palette } from "./palette.ts";
import type { CellState } from "./readings.ts";
import type { Wiring } from "./wiring.ts";

const CODES = new ChartCodes<CellState, CellEvent>(pixelCellMachine);
const { STRIKE, LEAVE, FADE } = CODES.events;

/** A cell has faded after this many times its time to 10%, when a thousandth of its light is left. */
const FADE_DECADES = 3;

export class PixelMatrix {
  /** What the beam last showed in each cell. */
  readonly values: Uint32Array;
  /** An earlier value whose light may outlast the present one's, and the clock when it last struck. */
  readonly afterglowValues: Uint32Array;
  readonly afterglowClocks: Float64Array;

  private readonly mode: Mode;
  private readonly palette: Palette;
  private readonly decayClocks: number;
  private readonly holds: boolean;
  private readonly table: ChartTable<CellState>;
  /** Where the chart takes a cell that is struck once a frame: on the strike, after it, and at last. */
  private readonly struck: number;
  private readonly left: number;
  private readonly faded: number;

  constructor({ config: { mode, phosphor }, palette, charts }: Wiring) {
    this.mode = mode;
    this.palette = palette;
    this.decayClocks = phosphor.decayClocks;
    this.holds = phosphor.decayClocks === Number.POSITIVE_INFINITY;
    this.values = new Uint32Array(mode.width * mode.height);
    this.afterglowValues = new Uint32Array(this.values.length);
    this.afterglowClocks = new Float64Array(this.values.length);

    const table = CODES.tableOf(charts.pixelCell);
    this.table = table;
    this.left = nextState(table, nextState(table, table.initial, STRIKE), LEAVE);
    this.faded = nextState(table, this.left, FADE);
    this.struck = nextState(table, this.stateAtAge(mode.frameClocks), STRIKE);
  }

  /** The beam brings a cell a value that may be new. Repeats of the same value need not be reported. */
  strike(index: number, value: number, clock: number): void {
    const old = this.values[index];
    if (old === value) return;
    this.values[index] = value;
    if (old === 0 || this.holds) return;
    const lastStruck = clock - this.mode.frameClocks;
    const earlier = this.afterglowValues[index];
    if (
      earlier !== 0 &&
      earlier !== old &&
      this.afterglowAt(index, lastStruck) > this.palette.intensity(old)
    ) {
      return;
    }
    this.afterglowValues[index] = old;
    this.afterglowClocks[index] = lastStruck;
  }

  timesRefreshed(x: number, y: number, clock: number): number {
    return Math.floor((clock - y * this.mode.horizontal.total - x) / this.mode.frameClocks) + 1;
  }

  /** Clocks since the beam last passed, or null if it has yet to. */
  age(x: number, y: number, clock: number): number | null {
    const sinceFirstPass = clock - y * this.mode.horizontal.total - x;
    return sinceFirstPass < 0 ? null : sinceFirstPass % this.mode.frameClocks;
  }

  /** The fraction of a strike's light that is left after so many clocks. */
  remaining(ageClocks: number): number {
    if (this.stateAtAge(ageClocks) === CODES.states.dark) return 0;
    return Math.exp((-Math.LN10 * ageClocks) / this.decayClocks);
  }

  light(x: number, y: number, clock: number): { state: CellState; brightness: number } {
    const index = y * this.mode.width + x;
    const value = this.values[index];
    const age = this.age(x, y, clock) ?? 0;
    let state = this.table.initial;
    if (value !== 0) state = this.stateAtAge(age);
    else if (this.afterglowValues[index] !== 0) state = this.stateAtAge(clock - this.afterglowClocks[index]);
    return {
      state: this.table.stateNames[state],
      brightness: Math.max(
        this.palette.intensity(value) * this.remaining(age),
        this.afterglowAt(index, clock),
      ),
    };
  }

  private stateAtAge(ageClocks: number): number {
    if (ageClocks === 0) return this.struck;
    return ageClocks < FADE_DECADES * this.decayClocks ? this.left : this.faded;
  }

  private afterglowAt(index: number, clock: number): number {
    const intensity = this.palette.intensity(this.afterglowValues[index]);
    return intensity * this.remaining(clock - this.afterglowClocks[index]);
  }
}
