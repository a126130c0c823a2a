version: 1
id: predict-circle
kind: predict
title: The midpoint circle by hand
goal: Fill in the decision table for one octant of a circle of radius {r}.

handout: |
  Measure from the centre, with y upward. Start at (0, {r}) with h = 1 − R, and go on while y > x.

  | If | Choice | Pixel | Add to h |
  | --- | --- | --- | --- |
  | h < 0 | E | (x + 1, y) | 2x + 3 |
  | h ≥ 0 | SE | (x + 1, y − 1) | 2(x − y) + 5 |

  The x and y in the last column are those from **before** the move.
  In each row give the h that is tested, the choice, and the pixel chosen.

hints:
  - Row 0 tests h = {1-r}, with x = 0 and y = {r}.
  - To check a row, work out (x + 1)² + y² − y − R² for the pixel before it. That is h.

variables:
  r: 8..19

trace: circle 0 0 {r} method=midpoint

checks:
  - { name: Decision values, column: decision, heading: h, points: 5 }
  - { name: Choices, column: choice, points: 2 }
  - { name: Columns, column: x, points: 1 }
  - { name: Rows, column: y, points: 2 }

mistakes:
  - id: value-after-update
    swap: { decision: next }
    feedback: These are the values after each update. Give the value that is tested, so that row 0 has 1 − R.
  - id: real-valued-start
    trace: circle 0 0 {r} method=midpoint-real
    feedback: You started from 5/4 − R. Taking 1/4 away changes no choice and leaves whole numbers, so start from 1 − R.
  - id: bresenham-values
    trace: circle 0 0 {r} method=bresenham
    feedback: These are Bresenham's values, from 3 − 2R. The pixels are the same, but this lab asks for the midpoint method's h.
