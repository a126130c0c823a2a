void animate(int x, int dx, int count) {
  while (count--) {
    cleardevice();
    setfillstyle(SOLID_FILL, 1 + count % 15);
    bar(x, 10, x + 3, 19);
    swap_buffers();
    delay(100);
    x += dx;
  }
}
