#include <graphics.h>
#include <stdio.h>
int main() {
  unsigned char shade = 250; char c = 120; short s = 32760; unsigned u = 3; int i, big = 2147483640;
  long long wide = 1;
  for (i = 0; i < 12; i++) {
    shade++, c += 2, s++, u--, big++, wide *= -13;
    putpixel(shade, c + 128, (s >> 12) & 15);
    putpixel(u % 600, big < 0, u > -2);
    putpixel((i - 6) / 4 + 10, (i - 6) % 4 + 10, wide % 7 + 7);
  }
  printf("%u %d %lld %x\n", u, big, wide, big);
}
