# A laminar constraint: caps on groups that are nested or disjoint. All figures are made up.
# Two fleets draw power, in kW, at the charging rows of one depot, where a row's price rises with its total load.
# Each fleet has bought its own share of the north feeder, the south feeder and the transformer above both.
name: Feeder limits
resources:
  - {id: north-1, cost: 8 + 0.05x}
  - {id: north-2, cost: 9 + 0.05x}
  - {id: south-1, cost: 11 + 0.04x}
  - {id: south-2, cost: 11 + 0.06x}
  - {id: street, cost: 25 + 0.02x}                # public chargers, which are behind no feeder of the depot
players:
  - id: buses
    demand: 300
    constraint:
      type: laminar
      groups:
        - {resources: [north-1, north-2], cap: 140}
        - {resources: [south-1, south-2], cap: 160}
        - {resources: [north-1, north-2, south-1, south-2], cap: 260}
  - id: vans
    demand: 120
    caps: 50                                      # caps on single rows combine with the groups
    constraint:
      type: laminar
      groups:
        - {resources: [north-1, north-2], cap: 60}
