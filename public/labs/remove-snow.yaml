version: 1
id: remove-snow
kind: design
title: Remove the snow
goal: Stop drawing from disturbing the picture, without making it slow or expensive.

handout: |
  On this board the processor always wins the memory. When a write is in the way, refresh loses its fetch,
  and the screen shows whatever is on the bus. That is snow: play the starter from clock 0 to see it.

  Change `arbiter` and `word` so that no fetch is lost, the drawing is stored within **2,000 clocks**,
  and the parts cost at most **4**. Everything else is fixed.

  | Part | Price |
  | --- | --- |
  | `arbiter processor-first` | 0 |
  | `arbiter vblank`, `blanking` | 1 |
  | `arbiter refresh-first` | 2 |
  | `arbiter dual-port` | 6 |
  | `word` of 4, 8, 16 or 32 pixels | 0, 2, 4 or 8 |

hints:
  - Any other arbiter removes the snow. The question is how much time it leaves for drawing.
  - A fetch takes 3 clocks out of every `word`. Does a write of 2 clocks fit in the rest?
  - A wider word means fewer fetches, but only an arbiter that draws between fetches can use the gaps.

starter: |
  arbiter processor-first
  word 4

  # Fixed from here on.
  mode 32x24
  read 3
  write 2
  cost free

  circle 16 12 11 fill=on

choose: [arbiter, word]

prices:
  arbiter: { processor-first: 0, vblank: 1, blanking: 1, refresh-first: 2, dual-port: 6 }
  word: { 4: 0, 8: 2, 16: 4, 32: 8 }

checks:
  - name: No snow
    points: 4
    require: { lostFetches: 0 }
    feedback: Fetches are still being lost. As long as a write may hold the memory when a fetch is due, there will be snow.
  - name: Fast enough
    points: 3
    require: { drawClocks: ..2000 }
    feedback: The writes spend too long waiting for the memory. Make room for them during the visible part of a line.
  - name: Within the price
    points: 3
    require: { price: ..4 }
    feedback: The parts cost too much. Ordinary memory can do this, if the gaps between fetches are long enough.
