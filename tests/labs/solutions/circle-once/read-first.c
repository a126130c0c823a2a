int ox, oy;
void dot(int x, int y) { if (!getpixel(ox + x, oy + y)) putpixel(ox + x, oy + y, LIGHTRED); }
void eight(int x, int y) {
  dot(x, y); dot(y, x); dot(-x, y); dot(-y, x); dot(x, -y); dot(y, -x); dot(-x, -y); dot(-y, -x);
}
void draw_circle(int cx, int cy, int r) {
  int x = 0, y = r, d = 3 - 2 * r;
  ox = cx; oy = cy;
  eight(x, y);
  while (x < y) {
    if (d <= 0) d += 4 * x + 6; else d += 4 * (x - y--) + 10;
    eight(++x, y);
  }
}
