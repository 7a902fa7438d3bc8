# Small enough for the reference solver to reach the paper's packet size. Made up.
name: Three links
resources:
  - {id: north, cost: x}
  - {id: middle, cost: 0.25 + 0.5x}
  - {id: south, cost: 0.5 + 0.25x}
players:
  - {id: near, demand: 1, resources: [north, middle]}
  - {id: far, demand: 1}
