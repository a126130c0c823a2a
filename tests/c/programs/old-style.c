#include <graphics.h>
int far *unused;
sign(v) double v; { return v < 0 ? -1 : v > 0; }
static plot(x, y, c)
int x, y;
unsigned c;
{
  putpixel(x, y, c);
}
twice();
main()
{
  register i;
  auto int y = 20;
  for (i = 0; i < 12; i++) plot(twice(i), y += sign(i - 5.0), i + 10);
}
twice(n) { return n + n; }
