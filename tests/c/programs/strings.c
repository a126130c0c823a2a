// input: raster 42
#include <stdio.h>
#include <string.h>
#include <ctype.h>
#include <stdlib.h>
#include <graphics.h>
char *names[] = {"one", "three", "a\tb\\\"\101\x42"};
int main() {
  char word[20], label[40], digits[8], *c;
  int i;
  scanf("%s %s", word, digits);
  sprintf(label, "(%d,%3s)", atoi(digits) + 1, "x");
  strcat(label, word);
  for (c = label, i = 0; *c; c++) putpixel(i++, toupper(*c), !!isdigit(*c));
  for (i = 0; i < 3; i++) putpixel(strlen(names[i]), names[i][2], strcmp(names[i], "three") == 0);
  strcpy(word, names[2]);
  printf("%s|%-8s|%5.2s|%c\n", label, word, word, word[0]);
}
