// Replays the run to learn what happens to one pixel, in the future as well as the past.
import type { WriteRecord } from "../../../../hardware/readings.ts";
import { config, type Point, scout } from "../../session/index.ts";
import { clocksToNextEvent } from "../../session/steps.ts";
import { SideRun } from "../shared/side-run.ts";
import { type Stage, stagesOf } from "./story.ts";

const MOST_WRITES = 20_000;

export interface History {
  /** The first MOST_WRITES of them. */
  writes: WriteRecord[];
  total: number;
  /** For each page, the first write that was left out. */
  beyond: WriteRecord[];
  horizon: number;
  complete: boolean;
}

export interface Story {
  write: WriteRecord;
  stages: Stage[];
}

export async function historyOf(pixel: Point, signal: AbortSignal): Promise<History | null> {
  const writes: WriteRecord[] = [];
  const beyond: WriteRecord[] = [];
  let total = 0;
  const onWrite = (write: WriteRecord) => {
    if (++total <= MOST_WRITES) writes.push(write);
    else if (!beyond.some(({ page }) => page === write.page)) beyond.push(write);
  };
  const run = await scout({ signal, watch: pixel, onWrite });
  return run && { writes, total, beyond, horizon: run.display.clock, complete: run.complete };
}

/** The latest write that the processor has begun by a clock, or else the first. */
export function writeAt({ writes }: History, clock: number): number {
  return Math.max(
    0,
    writes.findLastIndex(({ computed, compute }) => computed - compute <= clock),
  );
}

async function swapsUntil(end: number, run: SideRun, page: number, signal: AbortSignal): Promise<number[]> {
  const { display } = run;
  const swaps: number[] = [];
  const swapped = () => (display.frameBuffer.front === page) !== (swaps.length % 2 === 1);
  const stride = () => Math.min(clocksToNextEvent(display), end - display.clock);
  while ((await run.until(() => swapped() || display.clock >= end, stride, signal)) && swapped())
    swaps.push(display.clock);
  return swaps;
}

export async function storyOf(history: History, index: number, signal: AbortSignal): Promise<Story> {
  const { writes, beyond, horizon, complete } = history;
  const settings = config.peek();
  const write = writes[index];
  const successor = [...writes.slice(index + 1), ...beyond].find(({ page }) => page === write.page);
  const run = new SideRun();
  await run.to(write.issued, signal);
  const ahead = run.display.signals().queued - 1;
  const end = write.fetched ?? successor?.stored ?? horizon;
  const swaps = settings.buffers > 1 ? await swapsUntil(end, run, write.page, signal) : [];
  return { write, stages: stagesOf(write, { ahead, swaps, successor, horizon, complete }, settings) };
}

/** The first pixel that the run writes. */
export async function firstPixel(): Promise<Point | undefined> {
  let first: Point | undefined;
  await scout({
    signal: new AbortController().signal,
    enough: (display) => display.writes > 0,
    onWrite: ({ x, y }) => {
      first ??= { x, y };
    },
  });
  return first;
}
