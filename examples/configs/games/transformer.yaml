# Two vans behind a transformer, which limits the cheap night slot. Made up.
name: Transformer
parameters: {limit: 10, conduct: 1}
conduct: "${conduct}"
resources:
  - {id: night, cost: x, limit: "${limit}"}
  - {id: day, cost: 6 + x}
players:
  - {id: van-1, demand: 6, caps: {day: 4}}
  - {id: van-2, demand: 6, caps: {day: 4}}
