initial: start
final: [middle, end]
transitions: [[start, a, middle], [start, a, end], [middle, b, middle], [middle, c, end]]
