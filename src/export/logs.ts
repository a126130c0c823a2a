// The two CSV logs. They hold only numbers, so nothing needs quoting.
import type { Display } from "../../hardware/display.ts";
import type { WriteRecord } from "../../hardware/readings.ts";

export const WRITES_HEADER = "n,x,y,value,compute,issued,granted,stored,shown\n";

export function writeRow({ n, x, y, value, compute, issued, granted, stored, shown }: WriteRecord): string {
  return `${n},${x},${y},${value},${compute},${issued},${granted},${stored},${shown ?? ""}\n`;
}

const PIXEL_COLUMNS = [
  "x",
  "y",
  "value",
  "address",
  "timesWritten",
  "issued",
  "granted",
  "stored",
  "shown",
  "latency",
  "timesRefreshed",
  "age",
  "brightness",
] as const;

/** Every pixel of the front page with its counters: the header, then a chunk for each row of the screen. */
export function* pixelsCsv(display: Display): Generator<string, void> {
  const { width, height } = display.config.mode;
  yield `${PIXEL_COLUMNS.join(",")}\n`;
  for (let y = 0; y < height; y++) {
    let rows = "";
    for (let x = 0; x < width; x++) {
      const pixel = display.pixel(x, y);
      pixel.brightness = Math.round(pixel.brightness * 1e4) / 1e4;
      rows += `${PIXEL_COLUMNS.map((column) => pixel[column]).join(",")}\n`;
    }
    yield rows;
  }
}
