#include <stdlib.h>
#include <graphics.h>
typedef struct edge { int top; float x, step; struct edge *next; } Edge, *EdgePtr;
void insert(EdgePtr *list, int top, float x, float step) {
  Edge *e = (Edge *)malloc(sizeof *e);
  e->top = top; (*e).x = x; e->step = step;
  while (*list != NULL && (*list)->x < x) list = &(*list)->next;
  e->next = *list;
  *list = e;
}
int main() {
  struct edge *list = NULL, *e, **link;
  int y;
  insert(&list, 6, 20, 0.7f); insert(&list, 9, 5, -0.3); insert(&list, 3, 11, 1.1);
  for (y = 0; list; y++)
    for (link = &list; (e = *link) != 0;) {
      putpixel(e->x += e->step, y, e->top);
      if (e->top == y) { *link = e->next; free(e); } else link = &e->next;
    }
}
