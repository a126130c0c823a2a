/* Tests every pixel of the screen against the line's equation. */
void draw_line(int x0, int y0, int x1, int y1) {
  int dx = x1 - x0, dy = y1 - y0, n = max(max(abs(dx), abs(dy)), 1), x, y;
  for (y = min(y0, y1); y <= getmaxy() && y <= max(y0, y1); y++)
    for (x = 0; x <= getmaxx(); x++) {
      int twice = 2 * (dy * (x - x0) - dx * (y - y0));
      if (x >= min(x0, x1) && x <= max(x0, x1) && twice > -n && twice <= n) WritePixel(x, y, GREEN);
    }
}
