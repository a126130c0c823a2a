#include <cmath>
#include <algorithm>
using namespace std;
static void narrow(double p, double q, double &enter, double &leave) {
  if (p < 0) enter = max(enter, q / p);
  else if (p > 0) leave = min(leave, q / p);
  else if (q < 0) leave = -1;
}
void draw_clipped(int x0, int y0, int x1, int y1, int xmin, int ymin, int xmax, int ymax) {
  double dx = x1 - x0, dy = y1 - y0, n = max(1.0, max(abs(dx), abs(dy))), enter = 0, leave = 1;
  narrow(-dx, x0 - xmin + 1, enter, leave); narrow(dx, xmax + 1 - x0, enter, leave);
  narrow(-dy, y0 - ymin + 1, enter, leave); narrow(dy, ymax + 1 - y0, enter, leave);
  for (int k = floor(enter * n); k <= ceil(leave * n); k++) {
    int x = ceil(x0 + dx * k / n - 0.5), y = ceil(y0 + dy * k / n - 0.5);
    if (x >= xmin && x <= xmax && y >= ymin && y <= ymax) putpixel(x, y, 9);
  }
}
