#include <graphics.h>
#include <stdlib.h>

void dda(int x0, int y0, int x1, int y1)
{
    int dx = x1 - x0, dy = y1 - y0, k;
    int steps = abs(dx) > abs(dy) ? abs(dx) : abs(dy);
    float x = x0, y = y0, x_step = 0, y_step = 0;

    if (steps > 0) {
        x_step = (float) dx / steps;
        y_step = (float) dy / steps;
    }
    for (k = 0; k <= steps; k++) {
        putpixel((int) (x + 0.5), (int) (y + 0.5), WHITE);
        x += x_step;
        y += y_step;
    }
}
