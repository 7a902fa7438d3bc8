# A flow constraint: what a player's own network can carry to the resources. All figures are made up.
# Two offices send requests to three replicas, whose delay rises with load. Several replicas are behind each of an
# office's uplinks, and the middle replica is behind two, which caps on nested groups cannot express.
name: Shared uplinks
resources:
  - {id: replica-1, cost: {type: mm1, rate: 120}}
  - {id: replica-2, cost: {type: mm1, rate: 100}}
  - {id: replica-3, cost: {type: mm1, rate: 70}}
players:
  - id: head-office
    demand: 100
    constraint:
      type: flow
      source: router
      arcs:
        - {from: router, to: fibre, cap: 50}
        - {from: router, to: radio, cap: 60}
        - {from: fibre, to: replica-1, cap: 50}
        - {from: fibre, to: replica-2, cap: 50}
        - {from: radio, to: replica-2, cap: 20}
        - {from: radio, to: replica-3, cap: 60}
  - id: branch
    demand: 50
    constraint:
      type: flow
      source: router
      arcs:
        - {from: router, to: cable, cap: 35}
        - {from: router, to: replica-3, cap: 30}  # a line of its own
        - {from: cable, to: replica-1, cap: 35}
        - {from: cable, to: replica-2, cap: 35}
