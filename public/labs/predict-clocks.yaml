version: 1
id: predict-clocks
kind: predict
title: When does the pixel light?
goal: Work out the clocks at which four writes are issued, granted, stored and shown.

handout: |
  The screen is 32x24. A line takes 40 clocks and a frame 1120; clock 0 shows pixel (0, 0).
  In the 32 visible clocks of a line, refresh fetches 4 pixels at each multiple of 4, and holds the memory
  for 2 clocks: 0 and 1, 4 and 5, and so on.

  From clock {t}, the processor writes ({x}, 0), ({x+1}, 0), ({x+5}, 0) and ({far}, 1).
  The bus has A = {address} and the memory has W = {write}.

  - **Issued**: one a clock, but at most 2 may be in flight, so write n waits until write n − 2 is stored.
  - **Granted**: the bus takes a write the clock after it is issued, or when the write before it is stored,
    whichever is later. It sends the address for A clocks. The grant comes at the first clock
    from then on that starts W clocks free of fetches.
  - **Stored**: W clocks after the grant.
  - **Shown**: when the beam reaches the pixel, provided that its word was fetched at or after the clock
    at which it was stored. If not, a frame later.

hints:
  - Draw the clocks from 0 to 40 in a row, and shade those that refresh takes.
  - Write 0 is issued at clock {t}, and its address phase starts at clock {t+1}.
  - Pixel (x, y) is shown at clock 40y + x of a frame, and fetched at the multiple of 4 at or before that.

variables:
  t: 1..9
  x: 9..19
  far: 0..31
  address: 1..3
  write: 1..2

scene: |
  queue 2
  address {address}
  write {write}
  wait {t}
  pixel {x} 0
  pixel {x+1} 0
  pixel {x+5} 0
  pixel {far} 1

checks:
  - { name: Issued, column: issued, points: 2 }
  - { name: Granted, column: granted, points: 3 }
  - { name: Stored, column: stored, points: 2 }
  - { name: Shown, column: shown, points: 3 }

mistakes:
  - id: shown-when-stored
    swap: { shown: stored }
    feedback: A stored pixel is still dark. It lights when the beam comes to it.
  - id: shown-when-fetched
    swap: { shown: fetched }
    feedback: These are the clocks of the fetches. A fetch takes four pixels at once, but each is shown at its own clock.
  - id: no-stall
    feedback: The queue holds only two writes. The third cannot be issued until the first is stored.
    scene: |
      queue 4
      address {address}
      write {write}
      wait {t}
      pixel {x} 0
      pixel {x+1} 0
      pixel {x+5} 0
      pixel {far} 1
  - id: refresh-ignored
    feedback: Some of these writes overlap a fetch. Refresh goes first, and the write waits for a gap.
    scene: |
      queue 2
      arbiter processor-first
      read 1
      address {address}
      write {write}
      wait {t}
      pixel {x} 0
      pixel {x+1} 0
      pixel {x+5} 0
      pixel {far} 1
