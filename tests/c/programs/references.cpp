#include <bits/stdc++.h>
#include <graphics.h>
using namespace std;
void move(int, int &, int &, int = 3);
int &larger(int &a, int &b) { return a > b ? a : b; }
void hilbert(int r, int d, int l, int u, int n, int &x, int &y) {
  if (n-- == 0) return;
  hilbert(d, r, u, l, n, x, y); move(r, x, y);
  hilbert(r, d, l, u, n, x, y); move(d, x, y);
  hilbert(r, d, l, u, n, x, y); move(l, x, y, 4);
  hilbert(u, l, d, r, n, x, y);
}
int half(const int &v) { return v / 2; }
int main() {
  int x = 30, y = 30, &alias = y;
  hilbert(2, 3, 4, 1, 2, x, alias);
  larger(x, y) += 100;
  putpixel(x, y, half(x + 1) % half(20.5));
}
void move(int j, int &x, int &y, int h) { (j & 1 ? y : x) += j == 2 or j == 3 ? h : -h; putpixel(x, y, j); }
