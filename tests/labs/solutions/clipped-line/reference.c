#include <graphics.h>
#include <stdlib.h>

void draw_clipped(int x0, int y0, int x1, int y1, int xmin, int ymin, int xmax, int ymax)
{
    int dx = abs(x1 - x0), dy = abs(y1 - y0), steep = dy > dx;
    int sx = x1 < x0 ? -1 : 1, sy = y1 < y0 ? -1 : 1;
    int major = steep ? dy : dx, minor = steep ? dx : dy;
    int near = steep ? (ymin - y0) * sy : (xmin - x0) * sx;
    int far = steep ? (ymax - y0) * sy : (xmax - x0) * sx;
    int k, first = max(0, min(near, far)), last = min(major, max(near, far));

    for (k = first; k <= last; k++) {
        int risen = major ? (2 * k * minor + major) / (2 * major) : 0;
        int x = x0 + sx * (steep ? risen : k), y = y0 + sy * (steep ? k : risen);
        if (x >= xmin && x <= xmax && y >= ymin && y <= ymax) putpixel(x, y, WHITE);
    }
}
