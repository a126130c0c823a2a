// Ellipse: Foley's midpoint method
// input: 16 12 8 6
// rasterlab: mode 32x24
#include <graphics.h>
#include <stdio.h>

int cx, cy;

// Images that coincide are written once.
void EllipsePoints(int x, int y) {
  WritePixel(cx + x, cy + y);
  if (y != 0) WritePixel(cx + x, cy - y);
  if (x != 0 && y != 0) WritePixel(cx - x, cy - y);
  if (x != 0) WritePixel(cx - x, cy + y);
}

int main(void) {
  int a, b;
  scanf("%d %d %d %d", &cx, &cy, &a, &b);
  double a2 = a * a, b2 = b * b;
  double d = b2 - a2 * b + a2 / 4;
  int x = 0, y = b;
  EllipsePoints(x, y);  // @start
  while (a2 * (y - 0.5) > b2 * (x + 1)) {  // region 1
    if (d < 0) {
      d += b2 * (2 * x + 3); x++;  // @E
    } else {
      d += b2 * (2 * x + 3) + a2 * (2 - 2 * y); x++; y--;  // @SE
    }
    EllipsePoints(x, y);
  }
  d = b2 * (x + 0.5) * (x + 0.5) + a2 * (y - 1) * (y - 1) - a2 * b2;
  while (y > 0) {  // region 2
    if (d < 0) {
      d += b2 * (2 * x + 2) + a2 * (3 - 2 * y); x++; y--;  // @SE2
    } else {
      d += a2 * (3 - 2 * y); y--;  // @S
    }
    EllipsePoints(x, y);
  }
  while (x < a)  // a flat ellipse has not reached its tip
    EllipsePoints(++x, 0);
  return 0;
}
