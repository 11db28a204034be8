# A word's probability is the sum over its paths. The deterministic automaton has one path for each
# word, and is again probabilistic: it gives the chance of each next letter.
steps:
  - load: automata/weather.yaml
    as: model
  - determinize: minimal-weighted
  - verify: model
  - expect: {states: 4, degrees: {cloud: 0.13, cloud rain: 0.042, cloud cloud cloud: 0.039}}
  - save: out/weather.yaml
