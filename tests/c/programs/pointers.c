#include <graphics.h>
void exchange(int *a, int *b) { *a ^= *b; *b ^= *a; *a ^= *b; }
int *largest(int *from, int *to) { int *best = from; while (++from < to) if (*from > *best) best = from; return best; }
int main() {
  int v[8] = {5, 19, 2, 44, 8}, grid[2][3] = {{1, 2, 3}, {4, 5, 6}}, *p, *end = &v[8];
  for (p = v; p != end; p++) { exchange(p, largest(p, end)); putpixel(p - v, *p, end - p); }
  for (p = &grid[0][0]; p < &grid[0][0] + 6;) putpixel(*p++, 20, 1);
  p = v + 3;
  putpixel(p[-1], ++*p, 2);
  (*p)--; *--p = 7;
  putpixel(v[2], v[3], !p);
}
