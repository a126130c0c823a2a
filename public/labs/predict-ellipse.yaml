version: 1
id: predict-ellipse
kind: predict
title: An ellipse's two regions by hand
goal: Fill in the decision table for a quadrant of the ellipse with a = {a} and b = {b}.

handout: |
  Follow Hearn and Baker, with F(x, y) = b²x² + a²y² − a²b² and y upward. Start at (0, {b}).

  **Region 1** lasts while b²x < a²y. From the pixel (x, y) it tests p = F(x + 1, y − ½),
  and goes to (x + 1, y) if p < 0, or else to (x + 1, y − 1).

  **Region 2** lasts until y = 0. It tests p = F(x + ½, y − 1),
  and goes to (x, y − 1) if p > 0, or else to (x + 1, y − 1).

  In each row give the region, the p that is tested, and the pixel chosen.
  Do not round: write a quarter as `.25`.

hints:
  - The first p is b² − a²b + a²/4.
  - In region 1, using the new x and y, p grows by 2b²x + b², less 2a²y if y has just fallen.
  - Region 2 does not carry on from region 1's p. Work out F(x + ½, y − 1) afresh.

variables:
  a: 7..11
  b: 4..6

trace: ellipse 0 0 {a} {b} method=hearn-baker

checks:
  - { name: Regions, column: region, points: 2 }
  - { name: Decision values, column: decision, heading: p, points: 5 }
  - { name: Columns, column: x, points: 1 }
  - { name: Rows, column: y, points: 2 }

mistakes:
  - id: value-after-update
    swap: { decision: next }
    feedback: These are the values after each update. Give the value that is tested.
  - id: radii-swapped
    trace: ellipse 0 0 {b} {a} method=hearn-baker
    feedback: The radii are the wrong way round. The radius along x is a, and the walk starts at (0, b).
