format: 1
vars: {input: edges.yaml, words: ["", x]}
limits: {states: 100000, seconds: 30, memory: 2GiB, degree-size: 8192}
steps:
  - load: ${input}
    as: source
  - {load: matrices.json}
  - verify: source
  - load: result.yaml
  - verify: source
  - load: {file: result.json, lattice: product}
  - verify: source
  - determinize: brzozowski
    from: source
    limits: {states: 1000}
  - minimize
  - trim
  - reverse
  - determinize: {method: approximate, epsilon: 0.01}
  - evaluate: ${words}
  - expect: {states: 3, live_states: 3, degrees: {"": 0, x: 0.5, xx: 1}}
  - save: [out/a.yaml, out/a.dot]
  - save: {file: out/b.dot, label: word}
  - compare: {methods: [nerode, brzozowski], report: out/methods.md}
    from: source
  - load: over-table.yaml
  - expect: {degrees: {"": both, a: left}}
  - load: {lattice: {name: chain, n: 4}, initial: {p: a3}, final: {p: 3/4}}
  - expect: {degrees: {"": a2}}
  - load: generated.yaml
    as: stored
  - generate: {lattice: godel, states: 4, letters: 2, density: 1.25, degrees: [0.5, 1], seed: 7}
  - verify: stored
