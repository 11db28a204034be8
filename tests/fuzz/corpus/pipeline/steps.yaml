vars: {m: nerode, w: ["", a], out: "o-${m}"}
limits: {states: 10, seconds: 1s, memory: 1GiB, degree-size: 64}
steps:
  - load: {lattice: godel, initial: p, final: p, transitions: [[p, a, p, 0.5]]}
    as: s
  - determinize: ${m}
  - {determinize: {method: approximate, epsilon: 0.1}, from: s}
  - verify: s
  - reverse
  - evaluate: ${w}
  - expect: {states: 1, degrees: {a: 1}}
  - save: {file: "${out}.dot", label: word}
  - generate: {states: 3, letters: 1, density: 1, degrees: [1]}
  - compare: {random: {states: [2, 3], letters: 1, density: 1, samples: 2}, methods: [minimal], report: r.md, journal: j}
