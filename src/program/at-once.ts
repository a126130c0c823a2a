/** Runs work that could be paused to its end, with no pause. */
export function atOnce<Result>(work: Generator<unknown, Result, void>): Result {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}
