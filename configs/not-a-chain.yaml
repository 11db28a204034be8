# Degrees need not be numbers, nor even comparable.
steps:
  - load: automata/release-process.yaml
    as: source
  - determinize: minimal
  - verify: source
  - evaluate: [ship, scan ship, review edit ship, edit review ship]
  # No single path satisfies both reviewers, but each finds one.
  - expect: {degrees: {review ship: both, review edit ship: legal, ship: nobody}}
