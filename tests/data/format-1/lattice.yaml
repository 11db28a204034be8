name: table
elements: [none, left, right, both]
order: [[none, left], [none, right], [left, both], [right, both]]
multiply:
  none: [none, none, none, none]
  left: [none, left, none, left]
  right: [none, none, right, right]
  both: [none, left, right, both]
