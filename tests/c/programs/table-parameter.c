#include <graphics.h>
struct point { int x, y; };
void shear(int rows, int n, int m[rows][n]) {
  for (int j = 0; j < n; j++) m[0][j] += 2 * m[1][j];
}
int main() {
  struct point offset = {.y = 5, .x = 1};
  for (int n = 2; n < 4; n++) {
    int m[n][n];
    for (int j = 0; j < n; j++) m[0][j] = j, m[1][j] = n * j;
    shear(n, n, m);
    for (int j = 0; j < n; j++) putpixel(m[0][j] + offset.x, m[1][j] + offset.y, n);
  }
}
