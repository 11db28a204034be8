# How far is each typed word from a word list? The list has several paths for most texts. Its
# deterministic automaton has one, with the costs on its transitions, and OpenFst reads it.
vars:
  words: automata/typed-text.txt
steps:
  - load: automata/spelling.yaml
    as: list
  - determinize: minimal-weighted
  - verify: list
  - evaluate:
      file: ${words}
  - expect: {degrees: {the: 0, they: 1, thwn: 2.5, tgeir: 2.5}}
  - save: out/spelling.att
