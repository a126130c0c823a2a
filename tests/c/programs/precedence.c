#include <graphics.h>
int a = 7, b = 3, c = 12, d = 5;
int main() {
  int x, y;
  x = a < b ? c : d; y = a < b || c > d;
  putpixel(x, y, (float)a / b + 0.7);
  putpixel((int)2.9 * 2.5 + 1, sizeof(int) * 2 + sizeof a + 1, a & b == b);
  putpixel(a << 1 + 1, c >> 1 >> 1, a ^ b | c & d);
  putpixel((a) - b, (a) * b, (c) & d);
  a < b > c; a * b;
  a > b ? x = 1, y = 2 : (x = 3);
  x = y = a > c ? 1 : b > c ? 2 : 3 + x;
  putpixel(x, - -y + !a + ~-9, a-- - --b);
  if (a) if (!b) x = 40; else x = 50;
  for (x /= 10, y = 0; y++, x--;) putpixel(x, y, a+++b);
}
