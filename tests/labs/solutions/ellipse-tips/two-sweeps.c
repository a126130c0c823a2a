void mirror(int cx, int cy, int x, int y)
{
    putpixel(cx + x, cy + y, WHITE);
    putpixel(cx - x, cy + y, WHITE);
    putpixel(cx + x, cy - y, WHITE);
    putpixel(cx - x, cy - y, WHITE);
}

void draw_ellipse(int cx, int cy, int a, int b) {
  float t;
  for (t = 0; t <= a; t++) mirror(cx, cy, t, b * sqrt(1 - t * t / (a * a)) + 0.5);
  for (t = 0; t <= b; t++) mirror(cx, cy, a * sqrt(1 - t * t / (b * b)) + 0.5, t);
}
