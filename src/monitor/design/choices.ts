import type { Mode } from "../../../hardware/settings/config.ts";
import type { SourceFile } from "../../program/compiled.ts";
import { commentSettingsIn } from "../../source/comments.ts";
import { type DesignSettings, readDesignSettings } from "../../verilog/settings.ts";
import { hdlFilesOf } from "../../verilog/source/outline.ts";
import { expectedMode } from "../expect.ts";

/** What comments such as `// rasterlab: clock 50MHz` say, unless `set` says otherwise. */
export function choicesFor(
  files: readonly SourceFile[],
  set: Readonly<Record<string, string>>,
): DesignSettings {
  const written = commentSettingsIn(...hdlFilesOf(files).map(({ text }) => text));
  return readDesignSettings({ ...written, ...set });
}

/** For a video source, the setting `mode` is the one to expect. */
export const expectedIn = ({ others: { mode } }: DesignSettings): Mode | undefined =>
  mode === undefined ? undefined : expectedMode(mode, "mode: ");
