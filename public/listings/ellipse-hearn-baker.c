// Ellipse: Hearn and Baker's midpoint method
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
  long long a2 = a * a, b2 = b * b, px = 0, py = 2 * a2 * b;
  double p = b2 - a2 * b + a2 / 4.0;
  int x = 0, y = b;
  EllipsePoints(x, y);  // @start
  while (px < py) {  // region 1
    x++; px += 2 * b2;
    if (p < 0) {
      p += b2 + px;  // @E
    } else {
      y--; py -= 2 * a2; p += b2 + px - py;  // @SE
    }
    EllipsePoints(x, y);
  }
  p = b2 * (x + 0.5) * (x + 0.5) + a2 * (y - 1) * (y - 1) - a2 * b2;
  while (y > 0) {  // region 2
    y--; py -= 2 * a2;
    if (p > 0) {
      p += a2 - py;  // @S
    } else {
      x++; px += 2 * b2; p += a2 - py + px;  // @SE2
    }
    EllipsePoints(x, y);
  }
  while (x < a)  // a flat ellipse has not reached its tip
    EllipsePoints(++x, 0);
  return 0;
}
