const TILES_ACROSS = 2 ** 20;

/** A set of pixels, held as 32 by 32 bitmaps so that its size follows the area touched. */
export class PixelSet {
  size = 0;
  private readonly tiles = new Map<number, Int32Array>();
  private lastKey = Number.NaN;
  private lastTile: Int32Array | undefined;

  has(x: number, y: number): boolean {
    const tile = this.tileAt(x, y);
    return tile !== undefined && (tile[y & 31] & (1 << (x & 31))) !== 0;
  }

  /** True if the pixel is new. */
  add(x: number, y: number): boolean {
    if (this.has(x, y)) return false;
    if (!this.lastTile) {
      this.lastTile = new Int32Array(32);
      this.tiles.set(this.lastKey, this.lastTile);
    }
    this.lastTile[y & 31] |= 1 << (x & 31);
    this.size++;
    return true;
  }

  forEach(visit: (x: number, y: number) => void): void {
    for (const [key, tile] of this.tiles) {
      const row = Math.round(key / TILES_ACROSS);
      const left = 32 * (key - row * TILES_ACROSS);
      for (let y = 0; y < 32; y++) {
        for (let bits = tile[y]; bits !== 0; bits &= bits - 1)
          visit(left + 31 - Math.clz32(bits & -bits), 32 * row + y);
      }
    }
  }

  private tileAt(x: number, y: number): Int32Array | undefined {
    const key = (y >> 5) * TILES_ACROSS + (x >> 5);
    if (key !== this.lastKey) {
      this.lastKey = key;
      this.lastTile = this.tiles.get(key);
    }
    return this.lastTile;
  }
}
