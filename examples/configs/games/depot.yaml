# Four vans, with caps and costs of their own. Made up.
name: Depot
resources:
  - {id: evening, cost: 3 + 0.05x^2, background: 4}
  - {id: night, cost: 1 + 0.4x}
  - {id: dawn, cost: 2 + 0.02x^2}
  - {id: morning, cost: 4 + 0.2x}
players:
  - {id: van-1, demand: 9, caps: 4}
  - {id: van-2, demand: 6, resources: [evening, night, dawn], caps: 3}
  - {id: van-3, demand: 7, costs: {morning: 1 + 0.3x}}
  - {id: van-4, demand: 5, resources: [night, dawn], minimums: {dawn: 1}}
