lattice: lattice.yaml
initial: {p: left, q: right}
final: [p, q]
transitions: [[p, a, p]]
