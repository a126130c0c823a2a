// The library's structs, and the calls that fill them in.
import { define, type Library, type Runtime } from "./runtime.ts";
import { elapsedMs } from "./standard.ts";

/** Every member is an int. */
export const RECORDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    arccoordstype: "x y xstart ystart xend yend",
    viewporttype: "left top right bottom clip",
    pointtype: "x y",
    POINT: "x y",
    tm: "tm_sec tm_min tm_hour tm_mday tm_mon tm_year tm_wday tm_yday tm_isdst",
    time: "ti_min ti_hour ti_hund ti_sec",
    date: "da_year da_day da_mon",
  }),
);

/** Every run starts at the same moment, with a clock's hands well apart. */
const START_MS = Date.UTC(2000, 0, 1, 10, 10, 30);
const DAY_MS = 86_400_000;

const now = (runtime: Runtime) => new Date(START_MS + elapsedMs(runtime));
const dateAt = (runtime: Runtime, pointer: number) => new Date(1000 * runtime.numbers(pointer, 1)[0]);
const filler = (members: (runtime: Runtime) => readonly number[]) =>
  define("void", "p", (runtime, [pointer]) => runtime.put(pointer, ...members(runtime)));

const localtime = define("void *", "p", (runtime, [pointer]) => {
  const date = dateAt(runtime, pointer);
  const year = date.getUTCFullYear();
  const dayOfYear = Math.floor((date.getTime() - Date.UTC(year, 0, 1)) / DAY_MS);
  const time = [date.getUTCSeconds(), date.getUTCMinutes(), date.getUTCHours()];
  const members = [
    ...time,
    date.getUTCDate(),
    date.getUTCMonth(),
    year - 1900,
    date.getUTCDay(),
    dayOfYear,
    0,
  ];
  const record = runtime.buffer("tm", members.length);
  runtime.charge(20);
  runtime.put(record, ...members);
  return record;
});

export const RECORD_CALLS: Library = {
  getarccoords: filler(({ canvas }) => canvas.lastArc),
  getviewsettings: filler(({ canvas }) => canvas.viewSettings),
  gettime: filler((runtime) => {
    const date = now(runtime);
    return [
      date.getUTCMinutes(),
      date.getUTCHours(),
      Math.floor(date.getUTCMilliseconds() / 10),
      date.getUTCSeconds(),
    ];
  }),
  getdate: filler((runtime) => {
    const date = now(runtime);
    return [date.getUTCFullYear(), date.getUTCDate(), date.getUTCMonth() + 1];
  }),
  time: define("long", "|p", (runtime, [pointer]) => {
    const seconds = (now(runtime).getTime() / 1000) | 0;
    if (pointer) runtime.put(pointer, seconds);
    return seconds;
  }),
  localtime,
  gmtime: localtime,
  ctime: define("char *", "p", (runtime, [pointer]) => {
    const [weekday, day, month, year, time] = dateAt(runtime, pointer).toUTCString().split(/,? /);
    const text = runtime.buffer("ctime", 26);
    runtime.charge(50);
    runtime.memory.writeString(text, `${weekday} ${month} ${day.replace(/^0/, " ")} ${time} ${year}\n`);
    return text;
  }),
};
