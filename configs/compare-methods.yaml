# The paper's conclusion: on its example the four earlier methods give no finite automaton, and
# Brzozowski's gives three states.
vars:
  input: automata/paper.yaml
steps:
  - load: ${input}
  - compare:
      methods: [belohlavek, li-pedrycz, nerode, reduced-nerode, brzozowski]
      report: [out/methods.md, out/methods.csv]
