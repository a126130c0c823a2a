// Circle: by angle
// input: 12 12 10
// rasterlab: mode 32x24
#include <graphics.h>
#include <math.h>
#include <stdio.h>

// The 1e-9 makes an inexact half round up.
#define ROUND(v) ((int)floor((v) + 0.5 + 1e-9))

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
  int n = R ? ceil(R * M_PI / 2) : 1;  // a step for each pixel
  int lastX = -1, lastY = -1;
  for (int k = 0; k <= n; k++) {
    double t = k * M_PI / 2 / n;
    int x = ROUND(R * cos(t)), y = ROUND(R * sin(t));
    if (x != lastX || y != lastY) FourPoints(x, y);  // @plot
    lastX = x;
    lastY = y;
  }
  return 0;
}
