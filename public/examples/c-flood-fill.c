/* C: recursive flood fill
   Every getpixel is a ReadPixel, and the
   processor waits for its answer. Watch the call
   stack grow, and the fill come back for the
   corners that it passed.
   Page: topic=c speed=4000 view=steady
 */
// rasterlab: mode 48x32
#include <graphics.h>

void fill(int x, int y, int old, int color) {
  if (getpixel(x, y) != old) return;
  putpixel(x, y, color);
  fill(x + 1, y, old, color);
  fill(x - 1, y, old, color);
  fill(x, y + 1, old, color);
  fill(x, y - 1, old, color);
}

int main() {
  int gd = DETECT, gm;
  initgraph(&gd, &gm, "");
  ellipse(24, 16, 0, 360, 20, 13);
  rectangle(28, 11, 35, 20);
  fill(14, 16, BLACK, CYAN);
  closegraph();
  return 0;
}
