# The three outcomes: the minimal automaton, a proof that there is none, and an approximation.
steps:
  # Both of the paper's constructions diverge, yet one state is enough.
  - load: automata/both-diverge.yaml
  - compare: {methods: [nerode, brzozowski, minimal]}

  # Here no method can end, and `minimal` proves it.
  - load: automata/shortest-block.yaml
  - compare: {methods: [minimal]}

  # Giving up the degrees below 0.1 makes the language finite.
  - determinize: {method: approximate, epsilon: 0.1}
  - evaluate: [aab, aaabaaa, aaaabaaaa]
  - expect: {states: 15, degrees: {aaabaaa: 0.125, aaaabaaaa: 0}}
