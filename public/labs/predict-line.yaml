version: 1
id: predict-line
kind: predict
title: Bresenham's line by hand
goal: Fill in the decision table for the line from ({x0}, {y0}) to ({x0+dx}, {y0+dy}).

handout: |
  The first pixel is ({x0}, {y0}). Every step after it adds 1 to x, and the sign of a
  decision value p says whether y goes up too. Start from p = 2dy − dx.

  | If | Pixel | Then add to p |
  | --- | --- | --- |
  | p < 0 | (x + 1, y) | 2dy |
  | p ≥ 0 | (x + 1, y + 1) | 2dy − 2dx |

  In each row give the p that is **tested**, before its update, and the pixel that it chooses.

hints:
  - Here dx = {dx} and dy = {dy}, so p grows by {dy+dy} or by {dy+dy-dx-dx}.
  - Somewhere p is exactly 0. That is not below 0, so the step is diagonal.
  - The last row must land on ({x0+dx}, {y0+dy}), and one more update must give the first p again.

# An even dx with an odd dy always gives a tie.
variables:
  x0: 2..16
  y0: 2..14
  dx: [8, 10, 12, 14]
  dy: [3, 5, 7]

trace: line {x0} {y0} {x0+dx} {y0+dy} method=bresenham

checks:
  - { name: Decision values, column: decision, heading: p, points: 5 }
  - { name: Columns, column: x, points: 1 }
  - { name: Rows, column: y, points: 4 }

mistakes:
  - id: value-after-update
    swap: { decision: next }
    feedback: These are the values after each update. Give the value that is tested, so that row 0 has 2dy − dx.
  - id: other-tie-rule
    trace: line {x0} {y0} {x0+dx} {y0+dy} method=midpoint
    feedback: At p = 0 you went straight on, as the midpoint method does. Bresenham's rule takes the diagonal.
  - id: from-the-origin
    trace: line 0 0 {dx} {dy} method=bresenham
    feedback: These pixels are measured from the first end. Give their own coordinates.
