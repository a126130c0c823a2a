// Finds the exact clocks at which a signal changes, however far out the view is zoomed.
import { type Capture, MOST_EXACT_CLOCKS, runAt } from "./capture.ts";
import { MIXED } from "./lanes.ts";

export type Direction = 1 | -1;
export type Capturer = (from: number, to: number) => Promise<Capture>;

/** The nearest start of a run to a clock, within a reach. In an exact capture that is an edge. */
export function nearestChange(
  capture: Capture,
  lane: number,
  clock: number,
  reach: number,
): number | undefined {
  const wave = capture.waves[lane];
  const at = runAt(wave, clock);
  // The first run starts where the capture does, which is no edge.
  const near = [at, at + 1]
    .filter((run) => run > 0 && run < wave.starts.length)
    .map((run) => wave.starts[run]);
  return near
    .filter((start) => Math.abs(start - clock) <= reach)
    .sort((a, b) => Math.abs(a - clock) - Math.abs(b - clock))[0];
}

/** How far, from one end of a capture, the lane is known not to change. Undefined if that is all the way. */
function steadyUntil({ waves, from, to }: Capture, lane: number, direction: Direction): number | undefined {
  const { starts, values } = waves[lane];
  if (values.at(direction > 0 ? 0 : -1) === MIXED) return direction > 0 ? from : to - 1;
  return starts.length > 1 ? starts.at(direction > 0 ? 1 : -1) : undefined;
}

/** The first edge beyond a clock, and no further from it than `reach`. */
export async function nextEdge(
  capturer: Capturer,
  lane: number,
  clock: number,
  direction: Direction,
  reach: number,
): Promise<number | undefined> {
  // An edge at c is a difference between the clocks c - 1 and c.
  let [from, to] = direction > 0 ? [clock, clock + reach + 1] : [Math.max(0, clock - reach - 1), clock];
  while (to - from > 1) {
    const [low, high] =
      direction > 0
        ? [from, Math.min(to, from + MOST_EXACT_CLOCKS)]
        : [Math.max(from, to - MOST_EXACT_CLOCKS), to];
    const exact = await capturer(low, high);
    const edge = steadyUntil(exact, lane, direction);
    if (edge !== undefined || exact.to < high || high - low === to - from) return edge;
    [from, to] = direction > 0 ? [high - 1, to] : [from, low + 1];
    // The counters tell how much of the rest need not be read clock by clock.
    const steady = steadyUntil(await capturer(from, to), lane, direction);
    if (steady === undefined) return undefined;
    [from, to] = direction > 0 ? [Math.max(from, steady - 1), to] : [from, Math.min(to, steady + 1)];
  }
  return undefined;
}

export async function nearestEdge(capturer: Capturer, lane: number, clock: number, reach: number) {
  const before = await nextEdge(capturer, lane, clock + 1, -1, reach + 1);
  const after = await nextEdge(capturer, lane, clock, 1, before === undefined ? reach : clock - before);
  return after ?? before;
}
