// input: 300 200
#include <stdio.h>
#include <graphics.h>
int main() {
  int rx, ry, x = 0, y, count = 0;
  scanf("%d%d", &rx, &ry);
  float p = ry * ry - rx * rx * ry + 0.25 * rx * rx;
  for (y = ry; 2 * ry * ry * x < 2 * rx * rx * y; x++) {
    if (count++ % 12 == 0) putpixel(320 + x, 240 - y, 1);
    p += p < 0 ? 2 * ry * ry * (x + 1) + ry * ry : 2 * ry * ry * (x + 1) - 2 * rx * rx * --y + ry * ry;
  }
  p = ry * ry * (x + 0.5) * (x + 0.5) + rx * rx * (y - 1) * (y - 1) - rx * rx * ry * ry;
  printf("%.1f\n", p);
}
