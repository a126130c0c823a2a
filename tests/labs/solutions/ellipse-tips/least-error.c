void mirror(int cx, int cy, int x, int y)
{
    putpixel(cx + x, cy + y, WHITE);
    putpixel(cx - x, cy + y, WHITE);
    putpixel(cx + x, cy - y, WHITE);
    putpixel(cx - x, cy - y, WHITE);
}

/* One loop from the side, which compares the errors of neighbouring pixels. */
#define F(x, y) (b * b * (x) * (x) + a * a * (y) * (y) - a * a * b * b)
void draw_ellipse(int cx, int cy, int a, int b) {
  int x = -a, y = 0, last = 0;
  while (x <= 0) {
    int diagonal = F(x + 1, y + 1), across = diagonal + F(x, y + 1) >= 0, down = diagonal + F(x + 1, y) <= 0;
    mirror(cx, cy, x, last = y);
    x += across; y += down;
  }
  while (last < b) mirror(cx, cy, 0, ++last);
}
