void mirror(int cx, int cy, int x, int y)
{
    putpixel(cx + x, cy + y, WHITE);
    putpixel(cx - x, cy + y, WHITE);
    putpixel(cx + x, cy - y, WHITE);
    putpixel(cx - x, cy - y, WHITE);
}

void draw_ellipse(int cx, int cy, int rx, int ry) {
  long rx2 = rx * rx, ry2 = ry * ry, x = 0, y = ry, px = 0, py = 2 * rx2 * y;
  long p = ry2 - rx2 * ry + rx2 / 4;
  mirror(cx, cy, x, y);
  while (px < py) {
    x++; px += 2 * ry2;
    if (p <= 0) p += ry2 + px; else { y--; py -= 2 * rx2; p += ry2 + px - py; }
    mirror(cx, cy, x, y);
  }
  p = ry2 * (x + 0.5) * (x + 0.5) + rx2 * (y - 1) * (y - 1) - rx2 * ry2;
  while (y > 0) {
    y--; py -= 2 * rx2;
    if (p > 0) p += rx2 - py; else { x++; px += 2 * ry2; p += rx2 - py + px; }
    mirror(cx, cy, x, y);
  }
  for (; x <= rx; x++) mirror(cx, cy, x, 0);
}
