#include <graphics.h>
typedef unsigned int outcode;
enum { TOP = 0x1, BOTTOM = 1 << 1, RIGHT = 04, LEFT = RIGHT * 2 };
typedef enum { no, yes } answer;
outcode code(double x, double y) {
  outcode c = 0;
  if (y > 30) c |= TOP; else if (y < 10) c |= BOTTOM;
  if (x > 40) c |= RIGHT; else if (x < 10) c |= LEFT;
  return c;
}
void clip(double x0, double y0, double x1, double y1) {
  answer done = no;
  do {
    outcode a = code(x0, y0), b = code(x1, y1), out = a ? a : b;
    double x, y;
    if (a & b) return;
    if (!(a | b)) { done = yes; continue; }
    if (out & (TOP | BOTTOM)) y = out & TOP ? 30 : 10, x = x0 + (x1 - x0) * (y - y0) / (y1 - y0);
    else x = out & RIGHT ? 40 : 10, y = y0 + (y1 - y0) * (x - x0) / (x1 - x0);
    out == a ? (x0 = x, y0 = y) : (x1 = x, y1 = y);
  } while (!done);
  putpixel(x0, y0, 1); putpixel(x1, y1, 2);
}
int main() { int k; for (k = 0; k < 12; k++) clip(k * 3, 0, 60 - k * 7, 45 - k); }
