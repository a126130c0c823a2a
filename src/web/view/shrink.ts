import type { Values } from "../../../hardware/storage/arena.ts";
import type { Rect } from "../session/types.ts";
import type { Size } from "./camera.ts";

/** The commonest value, by a majority vote over a spread of pixels. */
function backgroundOf(values: Values): number {
  let [candidate, votes] = [0, 0];
  for (let at = 0; at < values.length; at += 61) {
    if (votes === 0) candidate = values[at];
    votes += values[at] === candidate ? 1 : -1;
  }
  return candidate;
}

/** Chooses the pixels that stand for `rect` in a smaller image: one for each sample, as an index. */
export class Samples {
  readonly indices: Int32Array;
  /** The image's column for each of the rectangle's. */
  private readonly columns: Int32Array;

  constructor(
    private readonly rowLength: number,
    private readonly rect: Rect,
    private readonly size: Size,
  ) {
    this.indices = new Int32Array(size.width * size.height);
    this.columns = Int32Array.from({ length: rect.width }, (_, x) =>
      Math.floor((x * size.width) / rect.width),
    );
  }

  /**
   * Anything drawn wins over the background, because averaging would fade a one-pixel line away. Where a
   * sample would be dark, a pixel that is set in one of `traces` is taken.
   */
  choose(values: Values, traces: readonly Values[] = []): Int32Array {
    const { indices, rect, size, rowLength } = this;
    const firstColumns = Int32Array.from({ length: size.width }, (_, x) =>
      Math.ceil((x * rect.width) / size.width),
    );
    for (let y = 0, at = 0; y < size.height; y++) {
      const row = (rect.y + Math.ceil((y * rect.height) / size.height)) * rowLength + rect.x;
      for (let x = 0; x < size.width; x++) indices[at++] = row + firstColumns[x];
    }
    if (indices.length === rect.width * rect.height) return indices;
    const background = backgroundOf(values);
    if (background === 0) for (const trace of traces) this.prefer(trace, 0);
    this.prefer(values, background);
    return indices;
  }

  private prefer(values: Values, background: number): void {
    const { indices, columns, rect, size } = this;
    for (let y = 0; y < rect.height; y++) {
      const from = (rect.y + y) * this.rowLength + rect.x;
      const to = Math.floor((y * size.height) / rect.height) * size.width;
      for (let x = 0; x < columns.length; x++) {
        const value = values[from + x];
        if (value === background) continue;
        const held = values[indices[to + columns[x]]];
        if (held === background || value > held) indices[to + columns[x]] = from + x;
      }
    }
  }
}
