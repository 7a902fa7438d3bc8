# Two tenants split their jobs over two servers. Each pays its own load times the delay at the server's total load.
# All figures are made up.
name: Two tenants
resources:
  - {id: fast, cost: 1 + 0.5x^2, background: 2}   # quick when idle, but 2 units of other work are always there
  - {id: slow, cost: 4 + x}
players:
  - {id: alice, demand: 10}
  - {id: bob, demand: 5, caps: {fast: 2}}         # bob's contract allows 2 units on the fast server
