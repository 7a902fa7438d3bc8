# The toll on a transformer as its limit tightens, for price takers and for strategic vans. Below 4 there is no room.
format: polynash-config/1
games: [games/transformer.yaml]
sweep:
  limit: {from: 3, to: 10}
  conduct: [0, 1]
output: out/limit-sweep
