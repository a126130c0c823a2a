// input: n 1 2 3 4 5 6
#include <iostream>
#include <iomanip>
#include <graphics.h>
using namespace std;
int main() {
  char reply; int x, y;
  initwindow(640, 480, "Streams");
  cin >> reply;
  while (cin >> x >> y) {
    putpixel(x, y, reply == 'n' ? CYAN : RED);
    cout << setw(4) << x << setw(10) << x / 3.0 << reply << (x < y) << "\n";
  }
  cout << 1e6 << " " << 123456.0 << " " << setprecision(3) << 2.0 / 3 << fixed << " " << 2.5f << endl;
}
