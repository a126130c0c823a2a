#include <graphics.h>

void draw_line(int x0, int y0, int x1, int y1) {
  int n = abs(x1 - x0) > abs(y1 - y0) ? abs(x1 - x0) : abs(y1 - y0);
  putpixel(x0, y0, WHITE);
  for (int k = 1; k <= n; k++)
    putpixel(floor(x0 + (double)k * (x1 - x0) / n + 0.5), floor(y0 + (double)k * (y1 - y0) / n + 0.5), WHITE);
}
