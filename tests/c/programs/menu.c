// input: 1 5  2 y 7  3  9  4
#include <stdio.h>
#include <stdlib.h>
#include <graphics.h>
void main() {
  int choice, n = 0;
  char reply;
again:
  printf("1.Row\t2.Ask\n" "3.Both 4.Exit: ");
  scanf("%d", &choice);
  switch (choice) {
    case 1: scanf("%d", &n); while (n--) putpixel(n, 1, 1); break;
    case 2: { scanf(" %c%d", &reply, &n); if (reply == 'y' || reply == 'Y') putpixel(n, reply, 2); }
    case 3: putpixel(3, choice, 3); break;
    default: puts("Try again"); break;
    case 2 + 2: exit(0);
  }
  goto again;
}
