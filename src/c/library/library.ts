import { Fault } from "../machine/fault.ts";
import { CONTAINERS } from "./containers.ts";
import { DRAWING } from "./drawing.ts";
import { INPUT } from "./input.ts";
import { OUTPUT } from "./output.ts";
import { RECORD_CALLS } from "./records.ts";
import type { LibraryFunction } from "./runtime.ts";
import { SCREEN } from "./screen.ts";
import { STANDARD } from "./standard.ts";
import { TEXT } from "./text.ts";

export type { LibraryFunction } from "./runtime.ts";

/** Every function that a program can call. Names with `#` or `.` are reached only through the compiler. */
export const LIBRARY: ReadonlyMap<string, LibraryFunction> = new Map(
  Object.entries({
    ...STANDARD,
    ...RECORD_CALLS,
    ...CONTAINERS,
    ...INPUT,
    ...OUTPUT,
    ...SCREEN,
    ...DRAWING,
    ...TEXT,
  }),
);

/** The function that each call site runs. */
export function link(
  sites: readonly { name: string }[],
  forbidden: readonly string[],
): LibraryFunction["run"][] {
  return sites.map(({ name }) => {
    const run = forbidden.includes(name) ? undefined : LIBRARY.get(name)?.run;
    return (
      run ??
      (() => {
        throw new Fault(
          `the library's ${name} is not allowed here: work out the pixels yourself`,
          "forbidden",
        );
      })
    );
  });
}

const because = (reason: string, names: string) =>
  names.split(" ").map((name): [string, string] => [name, reason]);

/** Functions that programs do call, with why they are missing. */
export const UNAVAILABLE: ReadonlyMap<string, string> = new Map([
  ...because(
    "this display has no mouse, so read positions with scanf",
    "ismouseclick getmouseclick clearmouseclick mousex mousey registermousehandler GetCursorPos",
  ),
  ...because(
    "a program can reach only the display and its console",
    "fopen freopen fscanf fclose int86 geninterrupt outportb inportb outp inp MK_FP readimagefile writeimagefile",
  ),
  ...because("it needs a pointer to a function, so write the loop yourself", "qsort bsearch"),
]);
