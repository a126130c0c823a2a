#include <graphics.h>

void paint(int left, int colour)
{
    int x, y;
    for (y = 10; y <= 19; y++)
        for (x = left; x < left + 4; x++)
            putpixel(x, y, colour);
}

void animate(int x, int dx, int count)
{
    int k;
    for (k = 0; k < count; k++) {
        wait_vblank();
        if (k > 0) paint(x + (k - 1) * dx, BLACK);
        paint(x + k * dx, WHITE);
    }
}
