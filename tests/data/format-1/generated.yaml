format: 1
lattice: godel
alphabet: [a, b]
states: [q0, q1, q2, q3]
initial: {q0: 1}
final: {q0: 1, q1: 0.5}
transitions:
  - [q0, a, q1, 0.5]
  - [q0, a, q3, 0.5]
  - [q0, b, q2, 1]
  - [q0, b, q3, 0.5]
  - [q1, a, q1, 0.5]
  - [q2, a, q1, 0.5]
  - [q2, b, q2, 1]
  - [q2, b, q3, 0.5]
  - [q3, a, q3, 0.5]
  - [q3, b, q2, 1]
