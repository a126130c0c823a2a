// input: 6
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <graphics.h>
int main() {
  int n;
  scanf("%d", &n);
  int **rows = malloc(n * sizeof(int *));
  for (int i = 0; i < n; i++) {
    int row[i + 1], pairs[n][2];
    rows[i] = calloc(i + 1, sizeof(int));
    for (int j = 0; j <= i; j++) row[j] = j == 0 || j == i ? 1 : rows[i - 1][j - 1] + rows[i - 1][j];
    memcpy(rows[i], row, (i + 1) * sizeof(int));
    memset(pairs, 0, n * 2 * sizeof(int));
    for (int j = 0; j <= i; j++) putpixel(j + pairs[j][1], i, rows[i][j]);
  }
  rows[1] = realloc(rows[1], 5 * sizeof(int));
  rows[1][4] = 9;
  putpixel(rows[1][1], rows[1][4], 1);
}
