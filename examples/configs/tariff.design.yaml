# Which surcharges give the lowest peak, if the vans' bills stay within 2,900 cents?
games: [games/tariff-depot.yaml]
choose:
  evening: {from: -4, to: 4, step: 0.1}
  late: {from: -4, to: 4, step: 0.1}
  night: {from: -4, to: 4, step: 0.1}
minimize:
  - {scope: resource, measure: load, over: max}
require:
  - {scope: run, measure: total_cost, atMost: 2900}
evaluationLimit: 600
