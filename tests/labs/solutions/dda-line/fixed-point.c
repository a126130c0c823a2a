void dda(int x0, int y0, int x1, int y1) {
  int n = max(abs(x1 - x0), abs(y1 - y0));
  long x = (x0 << 16) + 32768, y = (y0 << 16) + 32768;
  long sx = n ? (x1 - x0) * 65536 / n : 0, sy = n ? (y1 - y0) * 65536 / n : 0;
  do { putpixel(x >> 16, y >> 16, 1); x += sx; y += sy; } while (n--);
}
