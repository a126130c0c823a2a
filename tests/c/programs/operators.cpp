#include <iostream>
#include <graphics.h>
using namespace std;
class Vec {
public:
  float x, y;
  Vec(float x = 0, float y = 0) : x(x), y(y) {}
  Vec operator+(const Vec &o) const { return Vec(x + o.x, y + o.y); }
  Vec operator*(float k);
  Vec operator-() { return {-x, -y}; }
  Vec &operator+=(Vec o) { x += o.x; y += o.y; return *this; }
  bool operator<(const Vec &o) { return x < o.x; }
  float &operator[](int i) { return i ? y : x; }
  friend Vec operator-(Vec a, Vec b);
  friend ostream &operator<<(ostream &out, const Vec &v) { out << "(" << v.x << ", " << v.y << ")"; return out; }
};
Vec Vec::operator*(float k) { Vec r; r.x = x * k; r.y = y * k; return r; }
Vec operator-(Vec a, Vec b) { return a + -b; }
int main() {
  Vec p(3, 4), end = Vec(40, 19), step = (end - p) * 0.125;
  for (; p < end; p += step) putpixel(p[0], p[1], 1);
  p[1] = 2;
  cout << p << step << endl;
}
