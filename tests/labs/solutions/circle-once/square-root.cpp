#include <cmath>
void draw_circle(int cx, int cy, int r) {
  for (int y = -r; y <= r; y++)
    for (int x = -r; x <= r; x++) {
      int low = std::min(abs(x), abs(y)), high = std::max(abs(x), abs(y));
      if (high == (int) (std::sqrt((float) (r * r - low * low)) + 0.5f)) putpixel(cx + x, cy + y, 2);
    }
}
