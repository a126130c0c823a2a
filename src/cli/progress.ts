const QUIET_MS = 1000;

/** Progress on stderr, once work has taken a second: one rewritten line on a terminal, else a line now and then. */
export class Progress {
  private nextAt = performance.now() + QUIET_MS;
  private showing = false;

  update(text: string): void {
    const now = performance.now();
    if (now < this.nextAt) return;
    this.showing = process.stderr.isTTY;
    this.nextAt = now + (this.showing ? 100 : 5000);
    process.stderr.write(this.showing ? `\r${text}\x1b[K` : `${text}\n`);
  }

  clear(): void {
    if (this.showing) process.stderr.write("\r\x1b[K");
    this.showing = false;
  }
}
