#include <graphics.h>
struct Tools { void line(int x, int y, int n) { while (n--) putpixel(x++, y, 1); } };
struct Place { int x, y; Place(int a, int b) : x(a), y(b) {} };
class Ink { public: int shade = 4; void darken() { shade--; } };
class Pattern : public Tools, public Place, public Ink {
public:
  int width;
  Pattern(int w) : Tools(), Place(w, 2 * w), width{w + 1} { darken(); }
  void draw() { line(x, y, width); putpixel(x, y + 1, shade); }
};
class Framed : public Pattern { public: Framed() : Pattern(2) {} };
void show(Ink &ink, Place p) { ink.darken(); putpixel(p.x, p.y, ink.shade); }
int main() { Pattern p(3); p.draw(); show(p, p); p.darken(); p.draw(); Framed f; f.darken(); f.draw(); }
