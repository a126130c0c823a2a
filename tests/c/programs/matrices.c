#include <math.h>
#include <graphics.h>
#define PI 3.14159
typedef float Matrix[3][3];
void multiply(Matrix a, float b[][3], float (*out)[3]) {
  int i, j, k;
  for (i = 0; i < 3; i++) for (j = 0; j < 3; j++) {
    out[i][j] = 0;
    for (k = 0; k < 3; k++) out[i][j] += a[i][k] * b[k][j];
  }
}
int main() {
  Matrix shape = {10, 0, 1, 40, 5, 1, 25, 30, 1,}, out;
  int degrees, i;
  for (degrees = 0; degrees < 360; degrees += 40) {
    float t = degrees * PI / 180;
    Matrix turn = {{cos(t), sin(t)}, {-sin(t), cos(t)}, {100, 100, 1}};
    multiply(shape, turn, out);
    for (i = 0; i < 3; i++) putpixel(out[i][0], *(*(out + i) + 1), i);
  }
}
