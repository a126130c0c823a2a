void draw_circle(int cx, int cy, int r) {
  int x = r, y = 0, i;
  if (r == 0) putpixel(cx, cy, 7);
  while (x > 0) {
    int best = 1 << 30, nx = x, ny = y;
    putpixel(cx + x, cy + y, 7); putpixel(cx - y, cy + x, 7);
    putpixel(cx - x, cy - y, 7); putpixel(cx + y, cy - x, 7);
    for (i = 1; i < 4; i++) {
      int u = x - (i & 1), v = y + (i >> 1), miss = abs(u * u + v * v - r * r);
      if (miss < best) best = miss, nx = u, ny = v;
    }
    x = nx; y = ny;
  }
}
