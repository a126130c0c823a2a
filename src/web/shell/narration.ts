// The hardware's state at one clock, in words.
import type { Display } from "../../../hardware/display.ts";
import type { Signals } from "../../../hardware/readings.ts";
import { type Axes, toScene } from "../../program/origin.ts";
import { formatNumber, plural, stateName } from "../ui/format.ts";

export const placeName = (axes: Axes, { x, y }: { x: number; y: number }): string =>
  `(${toScene(axes, x, y).join(",\u00a0")})`;

function workSentence(display: Display, { states }: Signals, axes: Axes): string {
  const [onBus] = display.inFlight();
  if (onBus && states.bus !== "idle") {
    const place = placeName(axes, onBus);
    if (states.bus === "address") return `The bus sends the address of ${place}.`;
    if (states.bus === "transfer")
      return `The memory ${states.frameBuffer === "reading" ? "reads" : "writes"} ${place}.`;
    const reason =
      states.frameBuffer === "fetching" ? "refresh has the memory" : "the arbiter has no room for it yet";
    return `${place} waits on the bus: ${reason}.`;
  }
  const command = display.currentCommand;
  if (command)
    return `The processor ${states.processor === "computing" ? "computes" : "issues"} ${placeName(axes, command)}.`;
  if (display.waitEnd !== null) return `The processor waits until clock ${formatNumber(display.waitEnd)}.`;
  if (display.nextEventClock !== Infinity) return "The processor is at work.";
  return `Drawing is over, after ${plural(display.writes, "write")}.`;
}

function beamSentence(display: Display, signals: Signals, axes: Axes): string {
  const { states, de, pixel, x, y } = signals;
  if (states.vertical !== "active") return `The beam is off, in the vertical ${stateName(states.vertical)}.`;
  if (!de) return `The beam is off, in the horizontal ${stateName(states.horizontal)}.`;
  const place = placeName(axes, signals);
  const { shown, latency } = display.pixel(x, y);
  if (shown === display.clock)
    return `The beam shows the write to ${place}, ${plural(latency ?? 0, "clock")} after its issue.`;
  return pixel === 0 ? `The beam passes ${place}.` : `The beam refreshes ${place}.`;
}

export function narrate(display: Display, axes: Axes): string {
  const signals = display.signals();
  const { writes, lastStored } = display.counters;
  const stored =
    writes > 0 && lastStored === display.clock ? [`Write ${formatNumber(writes)} is stored.`] : [];
  return [...stored, workSentence(display, signals, axes), beamSentence(display, signals, axes)].join(" ");
}
