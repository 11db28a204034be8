# A release process, with each step marked by who approves of it. A path has the approval that all
# its steps share, and a word has that of any of its paths.
lattice: ../lattices/reviewers.yaml
initial: draft
final: released
transitions:
  - [draft, edit, draft, both]
  - [draft, review, licensed, legal]
  - [draft, review, audited, security]
  - [licensed, edit, licensed, legal]
  - [licensed, ship, released, both]
  - [audited, ship, released, both]
  - [draft, scan, audited, security]
