# A probabilistic automaton: at each state, stopping and all transitions add up to 1. A spell of
# days is dry or wet from its start, which one cloudy day does not yet tell.
lattice: probability
initial: start
final: {dry: 0.2, wet: 0.1}
transitions:
  - [start, cloud, dry, 0.3]
  - [start, cloud, wet, 0.7]
  - [dry, sun, dry, 0.5]
  - [dry, cloud, start, 0.3]
  - [wet, rain, wet, 0.6]
  - [wet, cloud, start, 0.3]
