/** An error in the running program. Whoever catches it knows the line. */
export class Fault extends Error {
  constructor(
    message: string,
    readonly kind: FaultKind = "fault",
  ) {
    super(message);
  }
}

/** The limit on steps, a library call that is not allowed, input that ran out, or anything else. */
export type FaultKind = "steps" | "forbidden" | "input" | "fault";
