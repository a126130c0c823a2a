#include <graphics.h>
#include <stdlib.h>

void draw_line(int x0, int y0, int x1, int y1)
{
    int dx = abs(x1 - x0), dy = abs(y1 - y0);
    int sx = x1 < x0 ? -1 : 1, sy = y1 < y0 ? -1 : 1;
    int steep = dy > dx;
    int major = steep ? dy : dx, minor = steep ? dx : dy;
    int p = 2 * minor - major, x = x0, y = y0, k;

    for (k = 0; k <= major; k++) {
        putpixel(x, y, WHITE);
        if (p >= 0) { if (steep) x += sx; else y += sy; p -= 2 * major; }
        if (steep) y += sy; else x += sx;
        p += 2 * minor;
    }
}
