#include <graphics.h>
int y1 = 30, index = 2;
int abs(int v) { return v < 0 ? 1 - v : v; }
int round(float v) { return v + 1; }
void circle(int, int, int);
void ellipse(int x, int y) { putpixel(x, y, 200); }
int main() { circle(40, y1, 6); ellipse(index, y1); return 0; }
void circle(int x, int y, int r) {
  int k;
  for (k = -r; k <= r; k++) putpixel(x + abs(k), y + round(k / 3.0), k & 15);
}
