// input: 5  2 2  14 4  9 8  13 13  3 10
#include <stdio.h>
#include <graphics.h>
#define MAX 10
int main() {
  int a[MAX][2], xs[MAX], n, i, j, k, y, t;
  float slope[MAX];
  scanf("%d", &n);
  for (i = 0; i < n; i++) scanf("%d %d", &a[i][0], a[i] + 1);
  a[n][0] = a[0][0]; a[n][1] = a[0][1];
  for (i = 0; i < n; i++) slope[i] = (float)(a[i + 1][0] - a[i][0]) / (a[i + 1][1] - a[i][1]);
  for (y = 0; y < 16; y++) {
    for (i = k = 0; i < n; i++)
      if (a[i][1] <= y && a[i + 1][1] > y || a[i][1] > y && a[i + 1][1] <= y)
        xs[k++] = (int)(a[i][0] + slope[i] * (y - a[i][1]));
    for (j = 0; j < k - 1; j++)
      for (i = 0; i < k - 1; i++)
        if (xs[i] > xs[i + 1]) { t = xs[i]; xs[i] = xs[i + 1]; xs[i + 1] = t; }
    for (i = 0; i < k; i += 2) for (j = xs[i]; j <= xs[i + 1]; j++) putpixel(j, y, GREEN);
  }
}
