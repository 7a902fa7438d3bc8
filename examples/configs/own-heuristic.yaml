# A heuristic of one's own at two step lengths, against a baseline and the exact solvers. It needs --classpath.
games:
  - {family: queues, players: 3, resources: 3, seed: {from: 1, to: 6}}
solvers:
  - {name: org.polynash.examples.ProjectedGradient, parameters: {length: [1, 10]}}
  - damped-best-response
  - default
  - reference
epsilon: 1e-4
packetSize: auto
timeLimit: 10s
