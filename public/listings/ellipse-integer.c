// Ellipse: the midpoint method in whole numbers
// input: 16 12 8 6
// rasterlab: mode 32x24
#include <graphics.h>
#include <stdio.h>

int cx, cy, swapped;

// Images that coincide are written once.
void FourPoints(int x, int y) {
  WritePixel(cx + x, cy + y);
  if (y != 0) WritePixel(cx + x, cy - y);
  if (x != 0 && y != 0) WritePixel(cx - x, cy - y);
  if (x != 0) WritePixel(cx - x, cy + y);
}

void EllipsePoints(int x, int y) {
  if (swapped) FourPoints(y, x);
  else FourPoints(x, y);
}

int main(void) {
  int a, b;
  scanf("%d %d %d %d", &cx, &cy, &a, &b);
  swapped = a < b;
  if (swapped) { int t = a; a = b; b = t; }
  long long a2 = a * a, b2 = b * b, px = 0, py = 2 * a2 * b;
  long long d = b2 - a2 * b + (a2 + 2) / 4;  // rounded
  int x = 0, y = b;
  EllipsePoints(x, y);  // @start
  while (px < py) {  // region 1
    x++; px += 2 * b2;
    if (d <= 0) {
      d += b2 + px;  // @E
    } else {
      y--; py -= 2 * a2; d += b2 + px - py;  // @SE
    }
    EllipsePoints(x, y);
  }
  d = b2 * x * (x + 1) + (b2 + 2) / 4 + a2 * (y - 1) * (y - 1) - a2 * b2;
  while (y > 0) {  // region 2
    y--; py -= 2 * a2;
    if (d >= 0) {
      d += a2 - py;  // @S
    } else {
      x++; px += 2 * b2; d += a2 - py + px;  // @SE2
    }
    EllipsePoints(x, y);
  }
  while (x < a)  // a flat ellipse has not reached its tip
    EllipsePoints(++x, 0);
  return 0;
}
