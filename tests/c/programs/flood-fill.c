#include <graphics.h>
void flood(int x, int y, int old, int new) {
  if (getpixel(x, y) != old) return;
  putpixel(x, y, new);
  flood(x + 1, y, old, new), flood(x, y + 1, old, new);
  flood(x - 1, y, old, new), flood(x, y - 1, old, new);
}
int main() {
  int i, class = 3, delete = 5;
  for (i = 0; i <= 5; i++) {
    putpixel(10 + i, 5 + i, class); putpixel(10 - i, 5 + i, class);
    putpixel(10 + i, 15 - i, delete); putpixel(10 - i, 15 - i, delete);
  }
  flood(10, 10, BLACK, YELLOW);
}
