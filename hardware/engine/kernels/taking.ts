// Moves a record's commands from the program's batch into the schedule's ring.
import {
  copy,
  type Doubles,
  type f64,
  fill,
  type Ints,
  type i32,
  ramp,
  type Words,
} from "../../storage/numbers.ts";

export interface TakingFields {
  // The batch.
  pathPlaces: Ints;
  pathClocks: Doubles;
  // The ring.
  places: Ints;
  computes: Doubles;
  runOf: Words;
}

/**
 * Fills in the slots from `first` up to `end` as part of a run. A path is listed from `path` on. For any other
 * record that is negative, and each command has `clocks` of arithmetic. All arithmetic is multiplied by `scale`.
 */
export function take(
  fields: TakingFields,
  first: i32,
  end: i32,
  run: i32,
  path: i32,
  clocks: f64,
  scale: f64,
): void {
  const { pathPlaces, pathClocks, places, computes, runOf } = fields;
  fill(runOf, first, end, run);
  if (path < 0) {
    ramp(computes, first, end, scale * clocks, 0);
    return;
  }
  copy(places, first, end, pathPlaces, path);
  copy(computes, first, end, pathClocks, path);
  if (scale !== 1) for (let slot = first; slot < end; slot++) computes[slot] *= scale;
}
