import { type Signal, signal } from "@preact/signals";
import { loadStored, saveStored } from "./storage.ts";

/** A signal that survives a reload. The first choice is the default. */
function preference<T>(key: string, choices: readonly T[]): Signal<T> {
  const saved = loadStored(key, 1);
  const value = signal(choices.find((choice) => choice === saved) ?? choices[0]);
  value.subscribe((choice) => {
    if (choice !== (loadStored(key, 1) ?? choices[0])) saveStored(key, 1, choice);
  });
  return value;
}

export const theme = preference<"dark" | "light">("theme", ["dark", "light"]);
export const presenting = preference("presenting", [false, true]);
/** Shortcuts of one key can clash with speech input and screen readers, so they can be turned off. */
export const shortcutsOn = preference("shortcuts", [true, false]);

const motionQuery = matchMedia("(prefers-reduced-motion: reduce)");
export const reducedMotion = signal(motionQuery.matches);
motionQuery.addEventListener("change", ({ matches }) => {
  reducedMotion.value = matches;
});

theme.subscribe((name) => {
  document.documentElement.dataset.theme = name;
});
presenting.subscribe((on) => {
  document.documentElement.dataset.presenting = String(on);
});

/** A design token's value, for drawing on a canvas. Inside an effect it follows the theme. */
export function tokenColor(token: string): string {
  void theme.value;
  return getComputedStyle(document.documentElement).getPropertyValue(`--${token}`).trim();
}
