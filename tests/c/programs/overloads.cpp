#include <graphics.h>
void dot(int x, int y) { putpixel(x, y, 1); }
void dot(double x, double y) { putpixel(x + 0.5, y + 0.5, 2); }
void dot(char c) { putpixel(c, 0, 3); }
void dot(int n) { putpixel(n, 0, 4); }
void dot(const char *text, int shade = 5) { putpixel(text[0], 1, shade); }
int x = 9;
int main() {
  short s = 4; float f = 2.6f; int x = 1;
  dot(1, 2); dot(f, f); dot('a'); dot(s); dot("z"); dot("y", 6); dot(true); dot(::x, x);
}
