# A word list with costs. A rarer word costs more. Each letter is typed right, as a key beside it
# (cost 1), or not at all (cost 2). A text costs what its cheapest reading does.
lattice: tropical
expression: |
  <0>((t|<1>[ry]|<2>ε) (h|<1>[gj]|<2>ε) (e|<1>[wr]|<2>ε))
  | <1.5>((t|<1>[ry]|<2>ε) (h|<1>[gj]|<2>ε) (e|<1>[wr]|<2>ε) (n|<1>[bm]|<2>ε))
  | <1>((t|<1>[ry]|<2>ε) (h|<1>[gj]|<2>ε) (e|<1>[wr]|<2>ε) (y|<1>[tu]|<2>ε))
  | <1.5>((t|<1>[ry]|<2>ε) (h|<1>[gj]|<2>ε) (e|<1>[wr]|<2>ε) (r|<1>[et]|<2>ε) (e|<1>[wr]|<2>ε))
  | <2.5>((t|<1>[ry]|<2>ε) (h|<1>[gj]|<2>ε) (r|<1>[et]|<2>ε) (e|<1>[wr]|<2>ε) (e|<1>[wr]|<2>ε))
  | <1.5>((t|<1>[ry]|<2>ε) (h|<1>[gj]|<2>ε) (e|<1>[wr]|<2>ε) (i|<1>[uo]|<2>ε) (r|<1>[et]|<2>ε))
