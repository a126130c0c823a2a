// input: 30 25 22 3
#include <iostream>
#include <algorithm>
#include <cmath>
#include <graphics.h>
using std::cin;
int main() {
  int x0, y0, x1, y1;
  cin >> x0 >> y0 >> x1 >> y1;
  const bool steep = std::abs(y1 - y0) > std::abs(x1 - x0);
  if (steep) { std::swap(x0, y0); std::swap(x1, y1); }
  if (not (x0 <= x1)) std::swap(x0, x1), std::swap(y0, y1);
  auto slope = static_cast<float>(y1 - y0) / (x1 - x0);
  for (auto x = x0; x <= x1 and true; ++x) {
    float y = y0 + slope * (x - x0);
    putpixel(std::min(std::max(x, 5), 20), y, 15 * std::abs(y - std::round(y)) + std::sqrt(y));
  }
  std::cout << steep << ' ' << slope << std::endl;
}
