# Five methods on 600 random automata. Stop it at any moment: running it again goes on from the
# journal. Use more cores with --jobs, and more machines with --shard; see experiment.sbatch.
vars:
  samples: 50
  out: out/experiment
limits: {states: 20000, seconds: 10}
steps:
  - compare:
      random:
        lattice: [godel, lukasiewicz]
        states: [8, 14, 20]
        letters: 2
        density: [1.25, 2]
        degrees: [0.6, 0.7, 0.8, 0.9, 1]
        seed: 1
        samples: ${samples}
      methods: [nerode, reduced-nerode, right-invariant, brzozowski, minimal]
      journal: ${out}/journal
      report:
        - ${out}/report.html
        - ${out}/summary.md
        - ${out}/table.tex
        - ${out}/cells.csv
        - ${out}/solved.svg
