# Three solvers on 30 made-up games, each under a limit that suits its kind of step.
format: polynash-config/1
games:
  - {family: charging, players: 4, resources: 6, seed: {from: 1, to: 30}, round: 0.5}
solvers:
  - default
  - {name: reference, stepLimit: 120}
  - {name: tabu, stepLimit: 40}
packetSize: 0.5
output: out/first-race
