format: 1
lattice: product
alphabet: [x]
states: [a0, a1, a2, a3]
initial: a3
final: [a1]
transitions:
  - [a3, ε, a0]
  - [a0, x, a1, "0,5"]
  - [a0, x, a2]
  - {from: a1, letter: x, to: a1, degree: 1.0}
  - [a2, x, a1, 1e0]
  - [a2, x, a2, 1/2]
