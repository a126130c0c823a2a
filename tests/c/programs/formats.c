// input: 3,4 0x1f -2.5e1
#include <stdio.h>
#include <graphics.h>
int main() {
  int a, b, h; double d;
  int got = scanf("%d,%d %x %lf", &a, &b, &h, &d);
  putpixel(a + h, b - d, got);
  printf("%5d|%-5d|%05d|%+d|%X|%o|%%|%*d\n", a, b, -h, a, 255, 8, 4, b);
  printf("%f|%8.2f|%e|%g|%g|%g|%.0f\n", d, 3.14159, 12345.678, 0.0001, 1e-5, 1234567.0, 2.7);
  printf("%g %g %d\n", 100000.0, 0.5f, scanf("%d", &a));
}
