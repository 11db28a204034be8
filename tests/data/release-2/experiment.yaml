limits: {states: 6, seconds: 30}
steps:
  - compare:
      automata: [fuzzy.yaml, saved/crisp.mata, ../format-1/edges.yaml]
      random: {lattice: product, states: 4, letters: 2, density: 1.5, degrees: [0.5, 1], samples: 2}
      methods: [nerode, minimal-weighted, factorization, learning, reverse-nerode]
      journal: journal
