import { editor, offsetOf } from "../editor/view.ts";

const LINES_AROUND = 2;

/** Scrolls a line into view with its neighbours. Only the editor moves: on a phone, the page stays where it is. */
export function revealLine(line: number): void {
  editor.requestMeasure({
    read: () => editor.lineBlockAt(offsetOf(editor.state.doc, line)),
    write({ top, bottom }) {
      const box = editor.scrollDOM;
      const room = LINES_AROUND * editor.defaultLineHeight + editor.documentPadding.top;
      box.scrollTop = Math.min(top - room, Math.max(box.scrollTop, bottom + room - box.clientHeight));
    },
  });
}
