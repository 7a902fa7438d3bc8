# A cardinality constraint: a limit on any one resource, on any two, and so on. All figures are made up.
# Services spread their traffic over four zones, whose latency rises with load.
name: Failure zones
resources:
  - {id: zone-a, cost: {type: bpr, freeFlow: 2, capacity: 90}}
  - {id: zone-b, cost: {type: bpr, freeFlow: 3, capacity: 80}}
  - {id: zone-c, cost: {type: bpr, freeFlow: 5, capacity: 80}}
  - {id: zone-d, cost: {type: bpr, freeFlow: 9, capacity: 60}}
players:
  - id: payments                                  # may lose 40% when any one zone fails, 70% with two, 90% with three
    demand: 100
    constraint: {type: cardinality, ranks: [40, 70, 90, 100]}
  - id: search                                    # may lose half with one zone, and 80% with two
    demand: 80
    constraint: {type: cardinality, ranks: [40, 64, 80]}
  - {id: batch, demand: 60}                       # can wait out a failure
