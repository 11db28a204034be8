# Example 3.7 of Jančić and Ćirić, "Brzozowski type determinization for fuzzy automata".
lattice: product
states: [a0, a1, a2]
initial: [1, 0, 0]
final: [0, 1, 0]
matrices:
  x:
    - [0, 0.5, 1]
    - [0, 1, 0]
    - [0, 1, 0.5]
