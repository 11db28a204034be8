# A word's degree is 0.5 to the length of its shortest block of a.
lattice: product
states: [before, within, after]
initial: [1, 1, 0]
final: [0, 1, 1]
matrices:
  a:
    - [1, 0, 0]
    - [0, 0.5, 0]
    - [0, 0, 1]
  b:
    - [1, 1, 0]
    - [0, 0, 1]
    - [0, 0, 1]
