// Where the program stands, as a line and in words.
import { computed } from "@preact/signals";
import { lastGood, live, source } from "../../session/index.ts";
import { heldAt, stepper, wantsInput } from "./debugger.ts";

const MOST_QUOTED = 70;

/** The line that runs next when stepping; otherwise the one that asks, that failed, or that is drawing. */
export const currentLine = computed(() => {
  const { display } = live.value;
  if (heldAt.value || wantsInput.value) return stepper.value?.program.line ?? null;
  return display.failure?.line ?? display.currentLine;
});

/** Line numbers mean nothing in a text that has changed since it was compiled. */
export const runIsCurrent = computed(() => lastGood.value.source === source.value);

const sourceLines = computed(() => lastGood.value.source.text.split("\n"));

export function quoteLine(line: number): string {
  const text = (sourceLines.value[line - 1] ?? "").trim();
  return text.length > MOST_QUOTED ? `${text.slice(0, MOST_QUOTED)}…` : text;
}

export const stepSentence = computed(() => {
  const line = currentLine.value;
  if (line === null) return null;
  if (wantsInput.value) return `Line ${line} waits for input: type it in the console.`;
  return heldAt.value ? `Line ${line} is next: ${quoteLine(line)}` : null;
});
