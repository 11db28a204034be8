format: 1
lattice: boolean
alphabet: [a, b, c]
states: [q0, q1, q2, q3]
initial: {q0: 1}
final: {q1: 1, q3: 1}
transitions:
  - [q0, a, q1, 1]
  - [q0, b, q2, 1]
  - [q0, c, q2, 1]
  - [q1, a, q2, 1]
  - [q1, b, q1, 1]
  - [q1, c, q3, 1]
  - [q2, a, q2, 1]
  - [q2, b, q2, 1]
  - [q2, c, q2, 1]
  - [q3, a, q2, 1]
  - [q3, b, q2, 1]
  - [q3, c, q2, 1]
