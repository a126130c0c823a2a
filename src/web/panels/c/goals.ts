// Where each of the debugger's moves ends.
import type { Goal, Place } from "./stepper.ts";

/** Statements that follow one another along a line are one step. A loop on one line is a step each time round. */
const startsLine = (before: Place, place: Place): boolean =>
  place.line !== before.line || place.depth !== before.depth || place.column <= before.column;

/** The first start of a line at which `wanted` holds. Calls deeper than `depth` are passed over. */
function nextLine(start: Place, depth: number, wanted: (place: Place) => boolean = () => true): Goal {
  let before = start;
  return {
    from: start.count,
    reached(place) {
      if (place.depth > depth) return false;
      const starts = startsLine(before, place);
      before = place;
      return starts && wanted(place);
    },
  };
}

export const into = (start: Place): Goal => nextLine(start, Number.POSITIVE_INFINITY);
export const over = (start: Place): Goal => nextLine(start, start.depth);
export const out = (start: Place): Goal => nextLine(start, start.depth - 1);
export const toLine = (start: Place, line: number): Goal =>
  nextLine(start, Number.POSITIVE_INFINITY, (place) => place.line === line);
export const atStatement = (count: number): Goal => ({ from: count, reached: () => true });

/** No line has this many statements. If one does, going back stops in the middle of it. */
const LOOK_BACK_STATEMENTS = 500;

/** For a replay up to statement `count`: `found` becomes the last start of a line before it. */
export function lineBefore(count: number): Goal & { found: number } {
  const from = Math.max(0, count - LOOK_BACK_STATEMENTS);
  let before: Place | undefined;
  return {
    from,
    found: from,
    reached(place) {
      if (place.count >= count) return true;
      if (!before || startsLine(before, place)) this.found = place.count;
      before = place;
      return false;
    },
  };
}
