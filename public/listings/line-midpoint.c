// Line: the midpoint method
// input: 20 10 30 18
// rasterlab: mode 32x24
#include <graphics.h>
#include <stdio.h>
#include <stdlib.h>

#define SWAP(a, b) { int t = a; a = b; b = t; }
#define PLOT(x, y) (steep ? WritePixel(y, x) : WritePixel(x, y))

int main(void) {
  int x0, y0, x1, y1;
  scanf("%d %d %d %d", &x0, &y0, &x1, &y1);
  int steep = abs(y1 - y0) > abs(x1 - x0);
  if (steep) { SWAP(x0, y0) SWAP(x1, y1) }
  if (x0 > x1) { SWAP(x0, x1) SWAP(y0, y1) }
  int dx = x1 - x0, dy = abs(y1 - y0);
  int sy = y1 < y0 ? -1 : 1;
  int twoDy = 2 * dy, twoDyDx = 2 * dy - 2 * dx;
  int x = x0, y = y0, d = 2 * dy - dx;
  PLOT(x, y);  // @start
  while (x < x1) {
    if (d <= 0) {
      x++; d += twoDy;  // @straight
    } else {
      x++; y += sy; d += twoDyDx;  // @diagonal
    }
    PLOT(x, y);
  }
  return 0;
}
