void draw_line(int x0, int y0, int x1, int y1) {
  int across = abs(x1 - x0), down = abs(y1 - y0), error = across - down;
  while (1) {
    putpixel(x0, y0, 3);
    if (x0 == x1 && y0 == y1) return;
    int twice = 2 * error;
    if (twice > -down) { error -= down; x0 += x0 < x1 ? 1 : -1; }
    if (twice < across) { error += across; y0 += y0 < y1 ? 1 : -1; }
  }
}
