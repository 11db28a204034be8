# Matches the commands start, stop and status, forgiving typing errors. Each error costs its
# degree, and the costs multiply. A line below is one letter: typed right, as a neighbouring key
# (0.8) or not at all (0.6), and then doubled any number of times (0.7 each).
lattice: product
expression: |
  (s | <0.8>a | <0.6>ε) (<0.7>s)*
  (t | <0.8>r | <0.6>ε) (<0.7>t)*
  (a | <0.8>s | <0.6>ε) (<0.7>a)*
  (r | <0.8>t | <0.6>ε) (<0.7>r)*
  (t | <0.8>r | <0.6>ε) (<0.7>t)*
  |
  (s | <0.8>a | <0.6>ε) (<0.7>s)*
  (t | <0.8>r | <0.6>ε) (<0.7>t)*
  (o | <0.8>p | <0.6>ε) (<0.7>o)*
  (p | <0.8>o | <0.6>ε) (<0.7>p)*
  |
  (s | <0.8>a | <0.6>ε) (<0.7>s)*
  (t | <0.8>r | <0.6>ε) (<0.7>t)*
  (a | <0.8>s | <0.6>ε) (<0.7>a)*
  (t | <0.8>r | <0.6>ε) (<0.7>t)*
  (u | <0.8>i | <0.6>ε) (<0.7>u)*
  (s | <0.8>a | <0.6>ε) (<0.7>s)*
