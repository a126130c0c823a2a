import { computed, signal } from "@preact/signals";
import type { Display } from "../../../hardware/display.ts";
import { speed } from "../session/playback.ts";
import { config, playing, racing } from "../session/state.ts";
import { reducedMotion } from "../ui/preferences.ts";
import { HEAT_MAPS, type HeatMap } from "./heat.ts";
import type { Framing, Picture } from "./picture.ts";

export type ViewName = "phosphor" | "steady" | keyof typeof HEAT_MAPS;

/** Safely under the three flashes a second that can trigger a seizure. */
const MOST_SWEEPS_A_SECOND = 1.5;

const usualView = (): ViewName => (reducedMotion.peek() ? "steady" : "phosphor");

export const viewName = signal(usualView());
export const heatMap = computed(
  (): HeatMap | undefined => HEAT_MAPS[viewName.value as keyof typeof HEAT_MAPS],
);
export const heatRange = signal<{ least: number; most: number } | null>(null);

/** A hand is sweeping through time, by the scrubber or a held key. */
export const scrubbing = signal(false);

export const inMotion = (): boolean => playing.value || racing.value || scrubbing.value;

/** Frames go by too fast to watch: the fade would flash, so the picture is held steady and the beam hidden. */
export const tooFast = computed(
  () =>
    racing.value ||
    scrubbing.value ||
    (playing.value && speed.value / config.value.mode.frameClocks > MOST_SWEEPS_A_SECOND),
);

export const VIEWS = [
  { value: "phosphor", label: "Phosphor" },
  { value: "steady", label: "Steady" },
  ...Object.entries(HEAT_MAPS).map(([value, { label }]) => ({ value, label })),
] as { value: ViewName; label: string }[];

/** Any other name gives the usual view. */
export function chooseView(name?: string): void {
  viewName.value = VIEWS.find(({ value }) => value === name)?.value ?? usualView();
}

/** Paints the view that the menu names. For a heat map, returns the range that its colours span. */
export function paintChosenView(
  picture: Picture,
  display: Display,
  framing: Framing,
): typeof heatRange.value {
  if (heatMap.value) return picture.showHeat(display, framing, heatMap.value);
  picture.show(display, framing, {
    view: viewName.value === "phosphor" && !tooFast.value ? "phosphor" : "steady",
  });
  return null;
}
