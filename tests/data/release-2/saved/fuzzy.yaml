format: 1
lattice: tropical
alphabet: [a, b, c]
states: [start, middle, end]
initial: {start: 0}
final: {middle: 2, end: 0.5}
transitions:
  - [start, a, middle, 1]
  - [start, a, end, 0.25]
  - [middle, b, middle, 3]
  - [middle, c, end, 0]
