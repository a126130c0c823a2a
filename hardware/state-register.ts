import { type ChartTable, nextState, ROW_BITS } from "./chart-table.ts";

/** Hears each event that the engine gives a chart. */
export type EventListener = (chart: string, event: string) => void;

/** Holds a part's state, changes it only through the chart's table, and counts the clocks in each state. */
export class StateRegister<S extends string> {
  state: number;
  /** The clock of the last transition. */
  since = 0;
  private readonly next: Int8Array;
  private readonly clocks: Float64Array;

  constructor(protected readonly table: ChartTable<S>) {
    this.state = table.initial;
    this.next = table.next;
    this.clocks = new Float64Array(table.stateNames.length);
  }

  get name(): S {
    return this.table.stateNames[this.state];
  }

  fire(event: number, clock: number): void {
    const state = this.state;
    const next = this.next[(state << ROW_BITS) | event];
    this.state = next >= 0 ? next : nextState(this.table, state, event);
    this.clocks[state] += clock - this.since;
    this.since = clock;
  }

  /** Accounts for `turns` whole cycles of the chart, each spending `clocksByState` in its states. */
  repeatCycle(turns: number, clocksByState: readonly number[]): void {
    for (let state = 0; state < clocksByState.length; state++) {
      this.clocks[state] += turns * clocksByState[state];
      this.since += turns * clocksByState[state];
    }
  }

  /** Clocks in each state, out of the first `elapsed`. */
  clocksByState(elapsed: number): Record<S, number> {
    const entries = this.table.stateNames.map((name, state) => [
      name,
      this.clocks[state] + (state === this.state ? elapsed - this.since : 0),
    ]);
    return Object.fromEntries(entries) as Record<S, number>;
  }
}

/** A subclass, so that a run with no listener does not pay for the check. */
class ObservedRegister<S extends string> extends StateRegister<S> {
  constructor(
    table: ChartTable<S>,
    private readonly listener: EventListener,
  ) {
    super(table);
  }

  override fire(event: number, clock: number): void {
    super.fire(event, clock);
    this.listener(this.table.id, this.table.eventNames[event]);
  }
}

export function createRegister<S extends string>(table: ChartTable<S>, listener?: EventListener) {
  return listener ? new ObservedRegister(table, listener) : new StateRegister(table);
}
