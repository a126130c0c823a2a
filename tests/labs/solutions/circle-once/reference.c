#include <graphics.h>

void four(int cx, int cy, int x, int y)
{
    putpixel(cx + x, cy + y, WHITE);
    if (x != 0) putpixel(cx - x, cy + y, WHITE);
    if (y != 0) putpixel(cx + x, cy - y, WHITE);
    if (x != 0 && y != 0) putpixel(cx - x, cy - y, WHITE);
}

void draw_circle(int cx, int cy, int r)
{
    int x = 0, y = r, h = 1 - r;

    while (x <= y) {
        four(cx, cy, x, y);
        if (x != y) four(cx, cy, y, x);
        if (h < 0) h += 2 * x + 3;
        else { h += 2 * (x - y) + 5; y--; }
        x++;
    }
}
