format: 1
lattice: tropical
alphabet: [a, b, c]
states: [start, middle, end]
initial: [0, inf, inf]
final: [inf, 2, 0.5]
matrices:
  a:
    - [inf, 1, 0.25]
    - [inf, inf, inf]
    - [inf, inf, inf]
  b:
    - [inf, inf, inf]
    - [inf, 3, inf]
    - [inf, inf, inf]
  c:
    - [inf, inf, inf]
    - [inf, inf, 0]
    - [inf, inf, inf]
