// Turns the visible part of the display into a small image, about one sample for each of the monitor's pixels.
import type { Display } from "../../../hardware/display.ts";
import { paint } from "../../../hardware/picture.ts";
import type { Point, Rect } from "../session/state.ts";
import { type Camera, type Size, visibleRect } from "./camera.ts";
import { type HeatMap, rampColor } from "./heat.ts";
import { shrink } from "./shrink.ts";

type PaintOptions = Parameters<typeof paint>[2];
const MOST_HEAT_SAMPLES = 80_000;
const RAMP_TABLE = Uint8Array.from(
  Array.from({ length: 256 }, (_, at) => [...rampColor(at / 255), 255]).flat(),
);
const RAMP_WORDS = new Uint32Array(RAMP_TABLE.buffer);

let whole = new Uint8ClampedArray(0);

/** The whole picture as RGBA. The array is used again by the next call. */
export function paintWhole(
  display: Display,
  { width, height }: Size,
  options: PaintOptions,
): Uint8ClampedArray<ArrayBuffer> {
  if (whole.length !== 4 * width * height) whole = new Uint8ClampedArray(4 * width * height);
  paint(display, whole, options);
  return whole;
}

export class Picture {
  readonly canvas = document.createElement("canvas");
  /** The device pixels that the canvas covers. */
  rect: Rect = { x: 0, y: 0, width: 0, height: 0 };
  private image = new ImageData(1, 1);
  private readonly context = this.canvas.getContext("2d", {
    willReadFrequently: true,
  }) as CanvasRenderingContext2D;

  show(display: Display, size: Size, camera: Camera, options: PaintOptions): void {
    const visible = visibleRect(camera, size);
    const factor = Math.max(1, Math.floor(1 / (camera.cell * devicePixelRatio)));
    const words = this.resize(visible, factor);
    shrink(new Uint32Array(paintWhole(display, size, options).buffer), size.width, visible, factor, words);
    this.context.putImageData(this.image, 0, 0);
  }

  /** Returns the range that the colours span, or null if no pixel on view has a figure. */
  showHeat(
    display: Display,
    size: Size,
    camera: Camera,
    map: HeatMap,
  ): { least: number; most: number } | null {
    const visible = visibleRect(camera, size);
    const factor = Math.max(1, Math.ceil(Math.sqrt((visible.width * visible.height) / MOST_HEAT_SAMPLES)));
    const words = this.resize(visible, factor);
    const figures = new Float64Array(words.length);
    let [least, most] = [Infinity, -Infinity];
    for (let at = 0; at < words.length; at++) {
      const x = visible.x + (at % this.image.width) * factor;
      const y = visible.y + Math.floor(at / this.image.width) * factor;
      const block = {
        x,
        y,
        width: Math.min(factor, size.width - x),
        height: Math.min(factor, size.height - y),
      };
      const figure = sampleBlock(display, block, map);
      figures[at] = figure ?? Number.NaN;
      if (figure === null) continue;
      least = Math.min(least, figure);
      most = Math.max(most, figure);
    }
    figures.forEach((figure, at) => {
      const fraction = most > least ? (figure - least) / (most - least) : 0.5;
      words[at] = Number.isNaN(figure) ? 0 : RAMP_WORDS[Math.round(255 * fraction)];
    });
    this.context.putImageData(this.image, 0, 0);
    return most >= least ? { least, most } : null;
  }

  /** Whether dark text reads better than white on a cell. Only for a picture that is not shrunk. */
  isLight = ({ x, y }: Point): boolean => {
    const at = 4 * ((y - this.rect.y) * this.image.width + x - this.rect.x);
    const { data } = this.image;
    return 0.3 * data[at] + 0.59 * data[at + 1] + 0.11 * data[at + 2] > 115;
  };

  private resize(visible: Rect, factor: number): Uint32Array {
    const [width, height] = [visible.width, visible.height].map((length) =>
      Math.max(1, Math.ceil(length / factor)),
    );
    this.rect = visible;
    if (width !== this.canvas.width || height !== this.canvas.height) {
      Object.assign(this.canvas, { width, height });
      this.image = new ImageData(width, height);
    }
    return new Uint32Array(this.image.data.buffer);
  }
}

/** A block's figure is that of its most written pixel, so that a thin line is not missed. */
function sampleBlock(display: Display, block: Rect, map: HeatMap): number | null {
  if (block.width <= 0 || block.height <= 0) return null;
  if (!map.ofWrites) return map.of(display.pixel(block.x, block.y));
  const ledger = display.counters.ledgers[display.frameBuffer.front];
  let [bestX, bestY, most] = [0, 0, 0];
  for (let y = block.y; y < block.y + block.height; y++) {
    for (let x = block.x; x < block.x + block.width; x++) {
      const times = ledger.timesWritten(x, y);
      if (times > most) [bestX, bestY, most] = [x, y, times];
    }
  }
  return most === 0 ? null : map.of(display.pixel(bestX, bestY));
}
