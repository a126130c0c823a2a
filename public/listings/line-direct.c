// Line: the direct method
// input: 20 10 30 18
// rasterlab: mode 32x24
#include <graphics.h>
#include <math.h>
#include <stdio.h>

// The 1e-9 makes an inexact half round up.
#define ROUND(v) ((int)floor((v) + 0.5 + 1e-9))

int main(void) {
  int x0, y0, x1, y1;
  scanf("%d %d %d %d", &x0, &y0, &x1, &y1);
  int dx = x1 - x0, dy = y1 - y0;
  if (dx == 0) {  // vertical: there is no slope
    int y = y0;
    for (WritePixel(x0, y); y != y1; WritePixel(x0, y))
      y += dy > 0 ? 1 : -1;
    return 0;
  }
  int sx = dx > 0 ? 1 : -1;
  double m = (double)dy / dx, b = y0 - m * x0;  // @start
  for (int x = x0; x != x1 + sx; x += sx)
    WritePixel(x, ROUND(m * x + b));  // @plot
  return 0;
}
