// Circle: by square root
// input: 12 12 10
// rasterlab: mode 32x24
#include <graphics.h>
#include <math.h>
#include <stdio.h>

#define ROUND(v) ((int)floor((v) + 0.5))

int cx, cy;

// Images that coincide are written once.
void FourPoints(int x, int y) {
  WritePixel(cx + x, cy + y);
  if (y != 0) WritePixel(cx + x, cy - y);
  if (x != 0 && y != 0) WritePixel(cx - x, cy - y);
  if (x != 0) WritePixel(cx - x, cy + y);
}

int main(void) {
  int R;
  scanf("%d %d %d", &cx, &cy, &R);
  for (int x = 0; x <= R; x++) {
    int y = ROUND(sqrt(R * R - x * x));
    FourPoints(x, y);  // @plot
  }
  return 0;
}
