#include <math.h>
#include <graphics.h>
long factorial(int n) { return n < 2 ? 1L : n * factorial(n - 1); }
int main() {
  int x[] = {10, 30, 90, 120}, y[4] = {80, 10, 140, 60}, n = sizeof x / sizeof(x[0]) - 1, i;
  double u;
  for (u = 0; u <= 1.0; u += .03) {
    double px = 0, py = 0;
    for (i = 0; i <= n; i++) {
      double b = factorial(n) / (factorial(i) * factorial(n - i)) * pow(u, i) * pow(1 - u, n - i);
      px += x[i] * b; py += y[i] * b;
    }
    putpixel(round(px), ceil(py), 7);
  }
}
