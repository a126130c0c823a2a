#include <graphics.h>
extern int total;
int counts[4], total = 3;
static const float scale = 2.5;
int next(void) { static int n = 10, history[2]; history[n & 1] += n; return history[n++ & 1]; }
int main() {
  int i;
  for (i = 0; i < 8; i++) { int total = next(); counts[total % 4]++; { int i = total * scale; putpixel(i, total, 1); } }
  for (i = 0; i < 4; i++) putpixel(i, counts[i], total);
}
