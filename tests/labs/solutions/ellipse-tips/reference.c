void mirror(int cx, int cy, int x, int y)
{
    putpixel(cx + x, cy + y, WHITE);
    putpixel(cx - x, cy + y, WHITE);
    putpixel(cx + x, cy - y, WHITE);
    putpixel(cx - x, cy - y, WHITE);
}

void draw_ellipse(int cx, int cy, int a, int b)
{
    int x = 0, y = b;
    double d = b * b - a * a * b + a * a / 4.0;

    mirror(cx, cy, x, y);
    while (a * a * (y - 0.5) > b * b * (x + 1)) {
        if (d < 0) d += b * b * (2 * x + 3);
        else { d += b * b * (2 * x + 3) + a * a * (2 - 2 * y); y--; }
        mirror(cx, cy, ++x, y);
    }
    d = b * b * (x + 0.5) * (x + 0.5) + a * a * (y - 1) * (y - 1) - a * a * b * b;
    while (y > 0) {
        if (d < 0) { d += b * b * (2 * x + 2) + a * a * (3 - 2 * y); x++; }
        else d += a * a * (3 - 2 * y);
        mirror(cx, cy, x, --y);
    }
    while (x < a) mirror(cx, cy, ++x, 0);
}
