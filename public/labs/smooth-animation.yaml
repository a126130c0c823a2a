version: 1
id: smooth-animation
kind: program
title: Animation that does not tear
goal: Move a bar across the screen so that every frame shows one whole picture.

handout: |
  Write `void animate(int x, int dx, int count)`. It shows `count` pictures of a bar 4 pixels wide,
  on rows 10 to 19. In the first, the bar's left column is x; in each later one it is dx further on.
  Leave the last picture on the screen.

  The starter has the right pictures, but it redraws whenever its delay ends, wherever the beam may be.
  The checks watch the **screen**. Every frame must show one picture and nothing else, in order and with none left out.
  A picture may stay for several frames, and the screen may be blank before the first.

  | Call | What it does |
  | --- | --- |
  | `wait_vblank()` | waits until the beam has left the picture |
  | `wait_line(n)` | waits until the beam starts line n |
  | `swap_buffers()` | gives you a hidden page to draw on, and shows it at the next blanking |

  The screen is 32x24, a line takes 40 clocks, and a write about 4. Arithmetic is free, and library shapes such as `bar` are allowed.

hints:
  - After `wait_vblank()` you have 14 lines, or 560 clocks, until the beam is back at row 10. How many writes is that?
  - Clearing the whole screen takes 768 writes, which is nearly three frames. Erase only the old bar.
  - With `swap_buffers()` there is no hurry, but the hidden page still holds the picture before last.

function: void animate(int x, int dx, int count)
expect: animation
allow: all
settings:
  mode: 32x24
  cost: free

scene: |
  move {x} 0
  repeat {count}
    rect 0 10 3 19 fill=on
    swap
    move {dx} 0
  end

starter: |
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
          if (k > 0)
              paint(x + (k - 1) * dx, BLACK);
          paint(x + k * dx, WHITE);
          delay(24);
      }
  }

checks:
  - name: To the right
    points: 4
    cases: [2 2 12, 0 1 29]
  - name: To the left
    points: 3
    cases: [28 -3 10, 20 -1 16]
  - name: In long jumps
    points: 3
    cases: [0 4 8, 27 -5 6, 1 9 4]
