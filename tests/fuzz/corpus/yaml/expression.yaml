lattice: godel
alphabet: [a, b, "*"]
expression: "<0.5>(a|\x62)+ \
  \\* [a-b]{2,3} & .*"
