# Who approves: two reviewers, neither of whom outranks the other. So this is not a chain.
name: table
elements: [nobody, legal, security, both]
order: [[nobody, legal], [nobody, security], [legal, both], [security, both]]
