#include <bits/stdc++.h>
#include <graphics.h>
using namespace std;

class Plotter {
  bool transposed;
public:
  Plotter(bool t) : transposed(t) {}
  void at(int u, int v, int colour = YELLOW) { transposed ? putpixel(v, u, colour) : putpixel(u, v, colour); }
};

void draw_line(int x0, int y0, int x1, int y1) {
  bool steep = abs(y1 - y0) > abs(x1 - x0);
  if (steep) { swap(x0, y0); swap(x1, y1); }
  if (x0 > x1) { swap(x0, x1); swap(y0, y1); }
  Plotter plotter(steep);
  int error = (x1 - x0) / 2;
  for (int x = x0, y = y0; x <= x1; x++) {
    plotter.at(x, y);
    error -= abs(y1 - y0);
    if (error < 0) { y += y0 < y1 ? 1 : -1; error += x1 - x0; }
  }
}

int main() {
  initwindow(800, 600);
  draw_line(100, 100, 700, 300);
  getch();
}
