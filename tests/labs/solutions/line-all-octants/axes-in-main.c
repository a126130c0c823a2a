#include <graphics.h>
void draw_line(int, int, int, int);
int main() {
  int gd = DETECT, gm;
  initgraph(&gd, &gm, NULL);
  line(320, 0, 320, 479);
  line(0, 240, 639, 240);
  outtextxy(10, 10, "My line");
  draw_line(320, 240, 400, 100);
  return 0;
}
void draw_line(int x0, int y0, int x1, int y1) {
  int gd = DETECT, gm, n = max(abs(x1 - x0), abs(y1 - y0)), k;
  initgraph(&gd, &gm, "");
  putpixel(x0, y0, CYAN);
  for (k = 1; k <= n; k++) putpixel(x0 + (x1 - x0) * k / (float) n + 0.5f, y0 + (y1 - y0) * k / (float) n + 0.5f, CYAN);
  getch();
  closegraph();
}
