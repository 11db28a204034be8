limits: {states: 5, seconds: 30}
steps:
  - compare:
      automata: [../format-1/edges.yaml]
      lattice: [product, tropical]
      random: {lattice: [godel, "chain:n=2"], states: [3, 4], letters: 2, density: 1.5,
               final-density: 0.25, degrees: [0.5, 1], seed: 5, samples: 2}
      methods: [nerode, minimal, right-invariant, "approximate:epsilon=0.5"]
      journal: journal
