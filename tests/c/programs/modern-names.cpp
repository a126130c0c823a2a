#include <cstdint>
#include <cmath>
#include <graphics.h>
using real = double;
typedef long long ll;
constexpr int N = 2 * 3;
const real turn = 2 * M_PI;
enum class Ink { Dim = 2, Bright };
enum Side { Left, Right } side = Right;
struct point { int x, y; };
inline point at(real t) { return point{int(50 + 20.3 * cos(t)), (int)(50 + 20.3 * sin(t))}; }
int main() {
  initgraph(nullptr, nullptr, (char *)"");
  point corners[N];
  uint8_t shade = 254;
  for (size_t i = 0; i < N; i++) corners[i] = at(turn * i / N);
  for (const point &p : corners) putpixel(p.x, p.y, shade++);
  point origin = {}, copy(corners[1]);
  origin = {unsigned(side), static_cast<int>(Ink::Bright)};
  putpixel(origin.x + copy.x, origin.y, (ll)100000 * 100000 % 13);
}
