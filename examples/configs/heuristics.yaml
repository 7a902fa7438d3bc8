# OptaPlanner's heuristics against the paper's algorithm, at a packet size that the latter can reach.
format: polynash-config/1
games: [games/depot.yaml]
solvers: [reference, default, tabu, late-acceptance, simulated-annealing]
seeds: [0, 1, 2]
packetSize: 0.01
stepLimit: 5000
output: out/heuristics
