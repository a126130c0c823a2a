// Circle: the midpoint method, with a real decision value
// input: 12 12 10
// rasterlab: mode 32x24
#include <graphics.h>
#include <stdio.h>

int cx, cy;

// Images that coincide are written once.
void FourPoints(int x, int y) {
  WritePixel(cx + x, cy + y);
  if (y != 0) WritePixel(cx + x, cy - y);
  if (x != 0 && y != 0) WritePixel(cx - x, cy - y);
  if (x != 0) WritePixel(cx - x, cy + y);
}

void CirclePoints(int x, int y) {
  if (x <= y) FourPoints(x, y);
  if (x < y) FourPoints(y, x);
}

int main(void) {
  int R;
  scanf("%d %d %d", &cx, &cy, &R);
  int x = 0, y = R;
  double d = 5.0 / 4 - R;
  CirclePoints(x, y);  // @start
  while (y > x) {
    if (d < 0) {
      d += 2 * x + 3; x++;  // @E
    } else {
      d += 2 * (x - y) + 5; x++; y--;  // @SE
    }
    CirclePoints(x, y);
  }
  return 0;
}
