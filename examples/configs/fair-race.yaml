# Every solver to a regret of 1e-6, on games large enough to tell them apart. Give --threads 1.
games:
  - {family: charging, players: 40, resources: 12, seed: [1, 2, 3]}
  - {family: quartic, players: 40, resources: 12, seed: [1, 2, 3]}
  - {family: queues, players: 40, resources: 8, seed: [1, 2, 3]}
  - {family: markets, players: 10, resources: 5, seed: [1, 2, 3]}
solvers:
  [default, best-response, reference, damped-best-response, extragradient, better-response, late-acceptance, tabu, simulated-annealing]
packetSize: auto
timeLimit: 1s
output: out/fair-race
