#include <math.h>
#include <stdio.h>
int draw_line(int x0, int y0, int x1, int y1) {
  double n = fmax(fabs(x1 - x0), fabs(y1 - y0));
  printf("from %d,%d\n", x0, y0);
  putpixel(x1, y1, 200);
  for (double k = n; k >= 0 && n > 0; k--)
    putpixel(round(x0 + (x1 - x0) * k / n), round(y0 + (y1 - y0) * k / n), 1 + (int) k % 15);
  return 0;
}
