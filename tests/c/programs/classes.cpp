// input: 40 30 6
#include <iostream>
#include <graphics.h>
using namespace std;
class pixel {
protected:
  int x, y;
public:
  static int count;
  pixel() { x = 0; y = 0; }
  void read() { cin >> x >> this->y; }
  void put(int dx, int dy) const { putpixel(x + dx, y + dy, ++count % 16); }
};
int pixel::count = 3;
class ring : public pixel {
  int r;
public:
  ring() : pixel(), r(0) {}
  ~ring() {}
  void read();
  void draw();
} shape;
void ring::read() { pixel::read(); cin >> r; }
void ring::draw() {
  for (int x = 0, y = r, d = 3 - 2 * r; x <= y; x++) { put(x, y); put(-y, x); d += d < 0 ? 4 * x + 6 : 4 * (x - y--) + 10; }
}
int main() { shape.read(); shape.draw(); ring other; other.put(pixel::count, 1); }
