lattice: {name: table, elements: [o, i], order: [[o, i]], multiply: {o: [o, o], i: [o, i]}}
initial: &s {null: i}
final: {<<: *s, "\u00e9": i}
