#include <stdio.h>
#include <graphics.h>
#define SQUARE(v) v * v
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define SWAP(type, a, b) do { type t_ = a; \
                              a = b; b = t_; } while (0)
#define NAME(n) point##n
#define SHOW(e) printf(#e " = %d\n", e)
#define PLOT(...) putpixel(__VA_ARGS__)
#define SIZE 3
#define FOREVER for (;;)
#if defined(SIZE) && SIZE > 2 && !defined MISSING
#define SHADE 9
#elif 1
#define SHADE 1
#else
this isn't C
#endif
#ifndef SHADE
#error no shade
#endif
int main() {
  int NAME(1) = 4, point2 = 11, i = 0;
  SWAP(int, point1, point2);
  PLOT(SQUARE(SIZE + 1), MAX(MAX(1, point1), point2), SHADE);
#undef SIZE
#define SIZE 5
  FOREVER { if (MAX(i++, 2) > SIZE) break; PLOT(i, (point1) * (i) - (i), 1); }
  SHOW(point1 - point2);
}
