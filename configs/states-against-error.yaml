# How small can a table be if each word's degree may be off by so much? The report shows the states
# that were found for each error, and how many are needed at least.
vars:
  input: automata/keywords.yaml
steps:
  - load: ${input}
  - compare:
      methods:
        - approximate:within=0.02
        - approximate:within=0.05
        - approximate:within=0.1
        - approximate:within=0.2
        - approximate:within=0.3
        - approximate:within=0.5
      report: [out/errors.md, out/errors.svg, out/errors.html]
