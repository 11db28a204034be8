plugins: [build]
steps:
  - load: {file: example.NAME_OF_PLUGIN, lattice: godel}
    as: source
  - determinize
  - verify: source
  - evaluate: [a, ab, abb]
  - save: out/result.NAME_OF_PLUGIN
