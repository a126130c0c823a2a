const TILES_ACROSS = 2 ** 20;
const NO_TILE = -1;
/** Shared, because making even an empty typed array takes longer than a small shape. */
const NO_ROWS = new Int32Array(0);

/** A set of pixels, held as 32 by 32 bitmaps so that its size follows the area touched. */
export class PixelSet {
  size = 0;
  /** Where each tile's 32 rows begin in `rows`. */
  private readonly tiles = new Map<number, number>();
  private rows = NO_ROWS;
  private lastKey = Number.NaN;
  private lastTile = NO_TILE;

  has(x: number, y: number): boolean {
    const tile = this.tileAt(x, y);
    return tile !== NO_TILE && (this.rows[tile + (y & 31)] & (1 << (x & 31))) !== 0;
  }

  /** True if the pixel is new. */
  add(x: number, y: number): boolean {
    if (this.has(x, y)) return false;
    if (this.lastTile === NO_TILE) this.addTile();
    this.rows[this.lastTile + (y & 31)] |= 1 << (x & 31);
    this.size++;
    return true;
  }

  forEach(visit: (x: number, y: number) => void): void {
    for (const [key, tile] of this.tiles) {
      const row = Math.round(key / TILES_ACROSS);
      const left = (key - row * TILES_ACROSS) << 5;
      for (let y = 0; y < 32; y++) {
        for (let bits = this.rows[tile + y]; bits !== 0; bits &= bits - 1)
          visit(left + 31 - Math.clz32(bits & -bits), (row << 5) + y);
      }
    }
  }

  private tileAt(x: number, y: number): number {
    const key = (y >> 5) * TILES_ACROSS + (x >> 5);
    if (key !== this.lastKey) {
      this.lastKey = key;
      this.lastTile = this.tiles.get(key) ?? NO_TILE;
    }
    return this.lastTile;
  }

  private addTile(): void {
    const { rows, tiles } = this;
    this.lastTile = 32 * tiles.size;
    tiles.set(this.lastKey, this.lastTile);
    if (this.lastTile < rows.length) return;
    this.rows = new Int32Array(Math.max(32, 2 * rows.length));
    this.rows.set(rows);
  }
}
