#include <iomanip>
#include <iostream>
#include <string.h>
#include <graphics.h>
using namespace std;
struct Matrix {
  int cell[2][2];
  int &operator()(int row, int column) { return cell[row][column]; }
};
struct Box { int left, top, right; };

int main() {
  int n = 3, list = 2, byte = 4;
  float corners[2][n];
  int counts[n];
  memset(counts, 0, sizeof counts);
  for (int i = 0; i < 2; i++)
    for (int j = 0; j < n; j++) corners[i][j] = 10 * i + j * 2.5 + counts[j];
  for (int j = 0; j < n; j++) putpixel(corners[0][j], corners[1][j], sizeof corners[0] / sizeof(float));
  Matrix m;
  m(1, 0) = byte * list;
  Box box = {.left = 3, .right = 9};
  putpixel(m(1, 0) + box.left, box.top + box.right, list < int(2.5));
  cout.setf(ios::fixed | ios::showpoint);
  cout << setprecision(2) << 1.5 << " " << boolalpha << (bool)n << noboolalpha << true << " ";
  cout.unsetf(ios::floatfield);
  cout << scientific << 1234.5 << setiosflags(ios::left) << setw(3) << 7 << "|" << endl;
}
