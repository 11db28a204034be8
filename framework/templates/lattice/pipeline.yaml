plugins: [build]
steps:
  - load:
      lattice: "NAME_OF_PLUGIN"
      initial: {p: 1}
      final: {r: 1}
      transitions:
        - [p, a, q, 0.8]
        - [p, a, r, 0.5]
        - [q, b, r, 0.9]
        - [r, b, r, 1]
    as: source
  - determinize: minimal
  - verify: source
  - evaluate: [a, ab, abb]
  - compare: {methods: [nerode, brzozowski, minimal]}
    from: source
