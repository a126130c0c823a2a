/** Something wrong with a user's input. Lines and columns count from 1. */
export interface Problem {
  message: string;
  file?: string | undefined;
  line?: number | undefined;
  column?: number | undefined;
  /** Characters to underline. */
  length?: number | undefined;
}

export function describeProblem({ file, line, column, message }: Problem): string {
  const place = [file, line, line === undefined ? undefined : column].filter((part) => part !== undefined);
  return place.length > 0 ? `${place.join(":")}: ${message}` : message;
}

/** Bad input, as opposed to a fault of ours: it is shown without a stack trace. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly problems: readonly Problem[];

  constructor(problems: string | Problem | readonly Problem[]) {
    const list = typeof problems === "string" ? [{ message: problems }] : [problems].flat();
    super(list.map(describeProblem).join("\n"));
    this.problems = list;
  }
}
