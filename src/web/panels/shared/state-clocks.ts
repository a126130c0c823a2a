import type { Display } from "../../../../hardware/display.ts";
import type { States } from "../../../../hardware/readings.ts";

/** The clocks that each part has spent in each of its states. */
export const stateClocks = (display: Display): Record<keyof States, Record<string, number>> =>
  display.summary();
