# The paper's example. Its Nerode automaton is infinite, yet Brzozowski's method finds three states.
vars:
  method: brzozowski
steps:
  - load: automata/paper.yaml
    as: source
  - determinize: ${method}
  - verify: source
  - evaluate: ["", x, xx, xxx]
  - expect: {states: 3, degrees: {"": 0, x: 0.5, xx: 1}}
  - save: [out/paper.yaml, out/paper.dot]
