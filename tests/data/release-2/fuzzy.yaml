lattice: tropical
initial: {start: 0}
final: {end: 0.5, middle: 2}
transitions:
  - [start, a, middle, 1]
  - [start, a, end, 0.25]
  - [middle, b, middle, 3]
  - [middle, c, end]
