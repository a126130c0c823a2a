import type { Constant, Setup, ShapeCall } from "../method.ts";

/** What every circle's table starts with. */
export function circleSetup({ args: [cx, cy, R] }: ShapeCall, decision?: string, ...more: Constant[]): Setup {
  return {
    decision,
    centre: [cx, cy],
    constants: [
      { name: "R", value: R },
      ...(decision ? [{ name: "start", value: `(0, ${R})` }] : []),
      ...more,
    ],
  };
}
