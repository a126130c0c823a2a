import { computed, signal } from "@preact/signals";
import type { Lab } from "../../../labs/lab.ts";
import { openCount, page } from "../../session/index.ts";

class Hold {
  readonly holder = signal<{ lab: Lab; document: number } | null>(null);
}
export const { holder } = page.part(Hold);

/** The lab whose work is the session's document, until something else is opened. Only its text is kept and marked. */
export const heldLab = computed(() => (holder.value?.document === openCount.value ? holder.value.lab : null));
