#include <math.h>
#include <graphics.h>
int main() {
  float dx = 0, dy = 8, m = dy / dx, none = dx / dx;
  int k;
  for (k = 0; k < 5; k++) putpixel(10 + k / m, k, (m > 1) + 2 * (none == none) + 4 * !(none < 1) + 8 * (none >= 1));
  putpixel(none, 3, 1);
  putpixel(m, 3, 1);
  for (k = -5; k <= 5; k += 2) putpixel(20 + round(k / 2.0), 20 + floor(k / 2.0), 9 + (int)(k / 2.0) + fmod(k, 2));
}
