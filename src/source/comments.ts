/** What a C or Verilog file says in its comments: settings (`// rasterlab: mode 64x48`), input and keys. */

export interface CommentSetting {
  name: string;
  value: string;
  line: number;
}

const SETTING = /^[ \t]*(?:\/\/|\/\*)[ \t]*rasterlab[ \t]*:(.*)$/i;
const INPUT = /^[ \t]*(?:\/\/|\/\*)[ \t]*input[ \t]*:(.*)$/i;
const KEYS = /^[ \t]*(?:\/\/|\/\*)[ \t]*keys[ \t]*:(.*)$/;
const LINE_END = /\r\n|\r|\n/;

function contentOf(line: string, pattern: RegExp): string | undefined {
  if (!line.includes(":")) return undefined;
  return pattern.exec(line.replaceAll("\u00a0", " "))?.[1].split("*/")[0].trim();
}

function settingOn(line: string): { name: string; value: string } | undefined {
  const content = contentOf(line, SETTING);
  if (content === undefined) return undefined;
  const [name] = content.split(/[\s=]/, 1);
  return { name: name.toLowerCase(), value: content.slice(name.length).replace(/^\s*=?\s*/, "") };
}

export function readCommentSettings(text: string): CommentSetting[] {
  const settings: CommentSetting[] = [];
  if (!/rasterlab/i.test(text)) return settings;
  text.split(LINE_END).forEach((line, index) => {
    const setting = settingOn(line);
    if (setting) settings.push({ ...setting, line: index + 1 });
  });
  return settings;
}

/** By name. Of two with the same name, the later counts. */
export const commentSettingsIn = (...texts: string[]): Record<string, string> =>
  Object.fromEntries(
    texts.flatMap((text) => readCommentSettings(text).map(({ name, value }) => [name, value])),
  );

/** The text of the first `input:` comment. */
export function readCommentInput(text: string): string | undefined {
  if (!/input/i.test(text)) return undefined;
  for (const line of text.split(LINE_END)) {
    const input = contentOf(line, INPUT);
    if (input !== undefined) return input.replaceAll(/[−–]/g, "-");
  }
  return undefined;
}

/** The first `keys:` comment. */
export function readCommentKeys(text: string): { keys: string; line: number } | undefined {
  if (!text.includes("keys")) return undefined;
  const found = text.split(LINE_END).map((line) => contentOf(line, KEYS));
  const index = found.findIndex((keys) => keys !== undefined);
  return index < 0 ? undefined : { keys: found[index] ?? "", line: index + 1 };
}

/** Returns the text with a setting's comment changed, added or, if `value` is undefined, removed. */
export function editCommentSetting(text: string, name: string, value: string | undefined): string {
  const key = name.toLowerCase();
  return editComment(text, (line) => settingOn(line)?.name === key, `rasterlab: ${key}`, value);
}

/** The same for the `input:` comment. */
export function editCommentInput(text: string, input: string | undefined): string {
  return editComment(text, (line) => contentOf(line, INPUT) !== undefined, "input:", input);
}

/** The same for the `keys:` comment. A new one goes last, so that no line's number changes. */
export function editCommentKeys(text: string, keys: string): string {
  if (!readCommentKeys(text)) return `${text.replace(/\n?$/, "\n")}// keys: ${keys}\n`;
  return editComment(text, (line) => contentOf(line, KEYS) !== undefined, "keys:", keys);
}

function editComment(
  text: string,
  matches: (line: string) => boolean,
  label: string,
  value?: string,
): string {
  const lines = text.split(LINE_END);
  const found = lines.findIndex(matches);
  // Code that follows a block comment on its line stays.
  const kept = lines.flatMap((line) => {
    if (!matches(line)) return [line];
    const rest = /^\s*\/\*.*?\*\/(.*)$/.exec(line)?.[1].trim();
    return rest ? [rest] : [];
  });
  if (value !== undefined) {
    const oneLine = value.replaceAll(/\s+/g, " ").trim();
    kept.splice(found >= 0 ? found : endOfHeading(kept), 0, `// ${label} ${oneLine}`);
  }
  return kept.join(LINE_END.exec(text)?.[0] ?? "\n");
}

/** New comments go below those that open the file, so that an example keeps its title. */
function endOfHeading(lines: readonly string[]): number {
  if (lines[0]?.trimStart().startsWith("/*")) {
    const last = lines.findIndex((line) => line.includes("*/"));
    return last >= 0 && /^(?:(?!\*\/).)*\*\/\s*$/.test(lines[last]) ? last + 1 : 0;
  }
  const index = lines.findIndex((line) => !line.trimStart().startsWith("//"));
  return index < 0 ? lines.length : index;
}
