format: 1
lattice: product
alphabet: [x]
states: [q0, q1, q2]
initial: {q0: 1}
final: {q1: 0.5, q2: 1}
transitions:
  - [q0, x, q1, 1]
  - [q1, x, q2, 1]
  - [q2, x, q2, 1]
