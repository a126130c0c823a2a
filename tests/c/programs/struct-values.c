#include <graphics.h>
struct point { int x, y; };
typedef struct { struct point ends[2]; char name[4]; } Segment;
struct point middle(struct point a, struct point b) { a.x = (a.x + b.x) / 2; a.y = (a.y + b.y) / 2; return a; }
void divide(Segment s, int depth) {
  Segment half = s;
  struct point m;
  if (!depth) return;
  m = middle(s.ends[0], s.ends[1]);
  putpixel(m.x, m.y, s.name[depth % 3] - 'a');
  half.ends[1] = s.ends[0] = m;
  divide(half, depth - 1); divide(s, depth - 1);
}
Segment all[] = {{{{0, 0}, {90, 41}}, "bcd"}, {5, 60, 70, 3, "efg"}};
int main() {
  divide(all[0], 3); divide(*(all + 1), 3);
  putpixel(middle((struct point){2, 4}, middle(all[0].ends[1], all[1].ends[0])).y, sizeof(Segment), 1);
}
