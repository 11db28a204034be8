# Every word has degree 1, but the second state's degree halves for ever in both directions.
lattice: product
initial: [1, 1]
final: [1, 1]
matrices:
  a:
    - [1, 0]
    - [0, 0.5]
