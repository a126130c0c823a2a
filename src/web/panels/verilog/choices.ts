// The choices made under Ports. In a lab they are comments in the text, because only the text is handed in.
import { computed } from "@preact/signals";
import { commentSettingsIn, editCommentSetting } from "../../../source/comments.ts";
import { editDocument, source } from "../../session/index.ts";
import { heldLab } from "../labs/held.ts";

const written = computed(() => commentSettingsIn(source.value.text));

export const choices = computed(() => ({ ...written.value, ...source.value.set }));

/** An empty value takes the choice back. `forget` says which other settings no longer apply. */
export function choose(name: string, value: string, forget = (_name: string, _value: string) => false): void {
  const { text, set } = source.peek();
  const isDropped = ([other, old]: [string, string]) => other === name || forget(other, old);
  if (heldLab.peek()) {
    const dropped = Object.entries(written.peek()).filter(isDropped);
    const rest = dropped.reduce((all, [other]) => editCommentSetting(all, other, undefined), text);
    void editDocument({ text: editCommentSetting(rest, name, value || undefined) });
    return;
  }
  const kept = Object.entries(set).filter((entry) => !isDropped(entry));
  void editDocument({ set: Object.fromEntries(value === "" ? kept : [...kept, [name, value]]) });
}
