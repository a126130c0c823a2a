struct point { int x, y; };
static int sign(int v) { return (v > 0) - (v < 0); }
static int part(int d, int k, int n) { return sign(d) * ((2 * abs(d) * k + n) / (2 * n)); }
static void line(struct point *from, int dx, int dy, int low, int high, int n) {
  int k = (low + high) / 2;
  if (low > high) return;
  if (getpixel(from->x + part(dx, k, n), from->y + part(dy, k, n)) == 0)
    putpixel(from->x + part(dx, k, n), from->y + part(dy, k, n), getcolor());
  line(from, dx, dy, low, k - 1, n);
  line(from, dx, dy, k + 1, high, n);
}
void draw_line(int x0, int y0, int x1, int y1) {
  struct point from = {x0, y0};
  int n = max(abs(x1 - x0), abs(y1 - y0));
  line(&from, x1 - x0, y1 - y0, 0, n, n ? n : 1);
}
