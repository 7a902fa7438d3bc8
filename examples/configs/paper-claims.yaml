# The paper's two claims, on 30 made-up games at four packet sizes: an equilibrium of whole packets has no more regret
# than Theorem 3.4 allows, and its algorithm finds one within n m (δ/k)³ steps.
format: polynash-config/1
games:
  - {family: quartic, players: 3, resources: 4, seed: {from: 1, to: 30}, round: 1}
solvers: [reference, default]
packetSize: [1, 1/4, 1/16, 1/64]
output: out/paper-claims
