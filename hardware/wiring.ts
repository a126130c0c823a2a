import type { Charts } from "./charts/index.ts";
import type { Config } from "./config.ts";
import type { LinePlan } from "./line-plan.ts";
import type { Palette } from "./palette.ts";
import type { EventListener } from "./state-register.ts";

/** What the Display hands to every part. */
export interface Wiring {
  config: Config;
  plan: LinePlan;
  palette: Palette;
  charts: Charts;
  onEvent: EventListener | undefined;
}
