// The one way in for users' text: scenes, C files, modelines and lab answers, from a file or a keyboard.
import { InputError } from "./problem.ts";

export const MAX_SOURCE_BYTES = 8 * 1024 * 1024;

/** Bytes 0x80 to 0x9f. Some Node releases decode Windows-1252 as Latin-1, so TextDecoder cannot be trusted. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const CTRL_Z = "\x1a";
const ESCAPE = "\x1b";
/** What `grep --color` leaves around a modeline picked from a log. */
const TERMINAL_COLORS = new RegExp(`${ESCAPE}\\[[\\d;]{0,20}[mK]`, "g");

/** What people hand in by mistake, by its first bytes. */
const OTHER_FORMATS = [
  ["{\\rtf", "a rich text document"],
  ["PK\x03\x04", "a zip archive or a word processor's document"],
  ["%PDF-", "a PDF document"],
  ["\x89PNG", "a PNG picture"],
];

export function checkSourceSize(bytes: number, file?: string): void {
  if (bytes > MAX_SOURCE_BYTES) {
    throw new InputError({ file, message: "the source is larger than the limit of 8 MB" });
  }
}

/** Reads UTF-8, UTF-16, UTF-32 or Windows-1252. The result has no byte-order mark, and its lines end in LF. */
export function decodeSource(bytes: Uint8Array, file?: string): string {
  checkSourceSize(bytes.length, file);
  const opening = String.fromCharCode(...bytes.subarray(0, 8));
  const format = OTHER_FORMATS.find(([magic]) => opening.startsWith(magic));
  if (format) throw new InputError({ file, message: `this is ${format[1]}; save it as plain text` });

  const text = normalizeLines(decodeWide(bytes, opening) ?? decodeNarrow(bytes));
  const zero = text.indexOf("\0");
  if (zero < 0) return text.replace(TERMINAL_COLORS, "");
  const line = text.slice(0, zero).split("\n").length;
  throw new InputError({
    file,
    line,
    message: "there is a NUL byte here: the file is damaged, or is not text",
  });
}

/** Drops byte-order marks at the start and DOS's end-of-file padding, and makes every line end in LF. */
export function normalizeLines(text: string): string {
  let end = text.length;
  while (end > 0 && `\0\r\n ${CTRL_Z}`.includes(text[end - 1])) end--;
  const padding = text.slice(end).replaceAll("\0", CTRL_Z).indexOf(CTRL_Z);
  return (padding < 0 ? text : text.slice(0, end + padding))
    .replace(/^\ufeff+/, "")
    .replace(/\r\n?|[\u2028\u2029]/g, "\n");
}

const LOOKALIKES: [RegExp, string][] = [
  [/[\u00a0\u1680\u2000-\u200f\u202a-\u202f\u205f\u2060\u3000\ufeff]/, " "],
  [/[\u2010-\u2015\u2212]/, "-"],
  [/[‘’‚‛′]/, "'"],
  [/[“”„‟″«»]/, '"'],
  [/[×✕]/, "x"],
];

/**
 * Undoes what word processors and web pages do to typed text: special spaces, dashes, curly quotes, the
 * multiplication sign and full-width letters. One character becomes one character, so positions stay true.
 */
export function normalizeTyped(text: string): string {
  return text.replace(/[\u00a0-\uffff]/g, (character) => {
    const code = character.charCodeAt(0);
    if (code >= 0xff01 && code <= 0xff5e) return String.fromCharCode(code - 0xfee0);
    return LOOKALIKES.find(([pattern]) => pattern.test(character))?.[1] ?? character;
  });
}

/** Drops quotes around a whole value. A shell leaves them on if they are curly, as in a command from a slide. */
export function unquoted(text: string): string {
  const trimmed = text.trim();
  return /^(?:".*"|'.*')$/s.test(normalizeTyped(trimmed)) ? trimmed.slice(1, -1) : text;
}

function decodeWide(bytes: Uint8Array, opening: string): string | undefined {
  if (opening.startsWith("\xff\xfe\0\0")) return decodeUtf32(bytes, true);
  if (opening.startsWith("\0\0\xfe\xff")) return decodeUtf32(bytes, false);
  const encoding = utf16Encoding(bytes, opening);
  return encoding && new TextDecoder(encoding).decode(bytes);
}

function utf16Encoding(bytes: Uint8Array, opening: string): "utf-16le" | "utf-16be" | undefined {
  if (opening.startsWith("\xff\xfe")) return "utf-16le";
  if (opening.startsWith("\xfe\xff")) return "utf-16be";
  // With no mark: source code is mostly ASCII, so every other byte is mostly zero.
  const pairs = Math.min(bytes.length >> 1, 512);
  let little = 0;
  let big = 0;
  for (let at = 0; at < 2 * pairs; at += 2) {
    if (bytes[at] !== 0 && bytes[at + 1] === 0) little++;
    if (bytes[at] === 0 && bytes[at + 1] !== 0) big++;
  }
  if (little > pairs / 2) return "utf-16le";
  return big > pairs / 2 ? "utf-16be" : undefined;
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: bytes.length >> 2 }, (_, index) => {
    const code = view.getUint32(4 * index, littleEndian);
    return String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd);
  }).join("");
}

function decodeNarrow(bytes: Uint8Array): string {
  const declaredUtf8 = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  try {
    return new TextDecoder("utf-8", { fatal: !declaredUtf8 }).decode(bytes);
  } catch {
    const units = Uint16Array.from(bytes, (byte) =>
      byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte,
    );
    return new TextDecoder("utf-16le").decode(units);
  }
}
