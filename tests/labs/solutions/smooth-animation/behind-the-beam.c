void animate(int x, int dx, int count) {
  for (int k = 0; k < count; k++, x += dx) {
    wait_line(20);
    for (int u = 0; u < 4 && k; u++) for (int v = 10; v < 20; v++) putpixel(x - dx + u, v, 0);
    for (int u = 0; u < 4; u++) for (int v = 10; v < 20; v++) putpixel(x + u, v, 12);
  }
}
