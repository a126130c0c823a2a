const PROBES = 2000;
/** A probe has jumped if a channel has changed by more than this. */
const JUMP = 48;
/** A picture has jumped if this share of its probes have. */
const LARGE_AREA = 0.12;
/** A flash takes two jumps, so this allows fewer than two flashes a second; three are the accepted limit. */
const JUMP_INTERVAL_MS = 300;

/** A program can flash the whole screen at every frame. This lets such pictures through only now and then. */
export class FlashGuard {
  private shown = new Uint8Array(0);
  private jumpedAtMs = Number.NEGATIVE_INFINITY;

  /** Whether to show this picture. If so, later ones are compared with it. */
  allows(rgba: Uint8ClampedArray, nowMs: number): boolean {
    const pixels = rgba.length / 4;
    const count = Math.min(pixels, PROBES);
    const probes = new Uint8Array(3 * count);
    let jumps = 0;
    for (let probe = 0; probe < count; probe++) {
      // The golden ratio spreads the probes without falling into step with the rows.
      const at = 4 * (count === pixels ? probe : Math.floor(((probe * 0.618_034) % 1) * pixels));
      let change = 0;
      for (let channel = 0; channel < 3; channel++) {
        probes[3 * probe + channel] = rgba[at + channel];
        change = Math.max(change, Math.abs(rgba[at + channel] - this.shown[3 * probe + channel]));
      }
      if (change > JUMP) jumps++;
    }
    if (jumps > LARGE_AREA * count) {
      if (nowMs - this.jumpedAtMs < JUMP_INTERVAL_MS) return false;
      this.jumpedAtMs = nowMs;
    }
    this.shown = probes;
    return true;
  }
}
