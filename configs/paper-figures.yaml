# The paper's example step by step, as tables and pictures for LaTeX.
vars:
  out: out/figures
steps:
  # Figure 1.
  - load: automata/paper.yaml
  - save: ${out}/automaton.tikz

  # The vectors [0, 1, 0.5^(n-1)] all differ, so the Nerode automaton never ends.
  - trace:
      method: nerode
      states: 4
      file: ["${out}/nerode.tex", "${out}/nerode.tikz"]
      label: vector

  # Figure 2: each pass of Brzozowski's method builds the same three states.
  - trace:
      method: brzozowski
      file: ["${out}/brzozowski.tex", "${out}/brzozowski.tikz"]
