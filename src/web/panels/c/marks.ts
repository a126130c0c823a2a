import { live } from "../../session/index.ts";
import type { Grid } from "../../view/grid.ts";
import { heldAt, stepper } from "./debugger.ts";

/** A whole algorithm can run before the beam comes by, so while stepping its pixels are marked as they are sent. */
export function markUnshown(grid: Grid): void {
  const { display } = live.value;
  if (!heldAt.value || !stepper.value) return;
  const { back } = display.frameBuffer;
  let latest: [number, number] | undefined;
  for (const [x, y] of stepper.value.recentWrites()) {
    const { value, shownValue } = display.pixel(x, y, back);
    if (value !== shownValue) grid.fill(x, y, "memory", 0.75);
    latest = [x, y];
  }
  for (const { x, y, op } of display.inFlight()) if (op !== "read") grid.fill(x, y, "queue", 0.75);
  if (latest) grid.box(...latest, "processor", { width: 2, around: true });
}
