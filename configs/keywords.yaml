# Typo-tolerant keyword matching: compile the fuzzy automaton to a table once, and from then on a
# word costs one look-up a letter. Try: brzo eval out/keywords.json < words.txt
vars:
  words: automata/typed-words.txt
  # A letter can be doubled any number of times, so degrees get arbitrarily small and no exact
  # table exists. Matches worse than this are of no interest anyway.
  worst: 0.3
steps:
  - load: automata/keywords.yaml
  - determinize:
      method: approximate
      epsilon: ${worst}
  - evaluate:
      file: ${words}
  - expect: {degrees: {stop: 1, srop: 0.8, stp: 0.6}}
  - save: out/keywords.json
