format: 1
lattice: tropical
alphabet: [a, b, c]
states: [q0, q1, q2, q3]
initial: {q0: 0.75}
final: {q1: 0, q2: 1.5, q3: 0}
transitions:
  - [q0, a, q1, 0]
  - [q1, b, q2, 3.75]
  - [q1, c, q3, 0.75]
  - [q2, b, q2, 3]
  - [q2, c, q3, 0]
