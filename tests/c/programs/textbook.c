#include <graphics.h>
void MidpointLine(int x0, int y0, int x1, int y1, int value) {
  int dx = x1 - x0, dy = y1 - y0, d = 2 * dy - dx;
  int incrE = 2 * dy, incrNE = 2 * (dy - dx);
  for (WritePixel(x0, y0, value); x0 < x1; WritePixel(++x0, y0, value))
    if (d <= 0) d += incrE;
    else { d += incrNE; y0++; }
}
int main(void) {
  MidpointLine(5, 8, 19, 11, 3);
  MidpointLine(630, 476, 645, 484, ReadPixel(5, 8) + 1);
  return 0;
}
