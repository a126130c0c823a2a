version: 1
id: one-frame-budget
kind: design
title: One frame on slow memory
goal: Find the bottleneck, and spend a small budget so that a picture is drawn within one frame.

handout: |
  Every access to this memory takes 5 clocks, and a frame is 3,744. The picture must be stored within **one frame**,
  with no snow, from parts that cost at most **10**.

  | Part | Price |
  | --- | --- |
  | `word` of 8, 16 or 32 pixels | 0, 2 or 5 |
  | `queue` of 1, 4, 16 or 256 commands | 0, 1, 2 or 4 |
  | `cost soft-float`, or `fpu` | 0 or 3 |
  | `arbiter vblank`, `blanking`, `processor-first` | 0 |
  | `arbiter refresh-first`, or `dual-port` | 1 or 8 |

  The lines keep the processor busy, and the filled shapes keep the memory busy.
  Before you buy anything, find out where the clocks go: computing, stalled on a full queue, or waiting for a grant.

hints:
  - Between two fetches there are `word` − 5 free clocks. A write needs 5 of them in a row.
  - The lines are drawn by DDA, in floating point.
  - With a queue of 1, the memory stands idle while the processor computes. How long a queue keeps both at work?

starter: |
  word 8
  queue 1
  cost soft-float
  arbiter blanking

  # Fixed from here on.
  mode 64x48
  read 5
  write 5

  rect 22 28 41 39 fill=on
  line 18 27 31 14 method=dda
  line 32 14 45 27 method=dda
  line 2 40 61 40 method=dda
  circle 52 9 4 fill=on

choose: [word, queue, cost, arbiter]

prices:
  word: { 8: 0, 16: 2, 32: 5 }
  queue: { 1: 0, 4: 1, 16: 2, 256: 4 }
  cost: { soft-float: 0, fpu: 3 }
  arbiter: { vblank: 0, blanking: 0, processor-first: 0, refresh-first: 1, dual-port: 8 }

checks:
  - name: Within two frames
    points: 3
    require: { drawClocks: ..7488, lostFetches: 0 }
    feedback: It takes more than two frames, or it snows. Both the arithmetic and the wait for memory must come down.
  - name: Within one frame
    points: 4
    require: { drawClocks: ..3744 }
    feedback: It is not done in one frame. Once neither the processor nor the memory is slow, let them work at the same time.
  - name: Within the price
    points: 3
    require: { price: ..10 }
    feedback: The parts cost too much. Take each one away in turn, and see which of them the picture does not miss.
