limits: {states: 1000}
steps:
  - compare:
      automata: [edges.*]
      random: {lattice: [godel], states: [6], letters: 2, density: [2], degrees: [0.6, 1], seed: 1, samples: 1}
      methods: [nerode, brzozowski]
      journal: journal
