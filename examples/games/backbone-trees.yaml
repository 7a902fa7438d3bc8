# A graphic constraint: the strategies are mixtures of spanning trees. All figures are made up.
# Two broadcasters each send a stream to all four sites of a backbone, and may split it over several trees.
# A tree of four sites has three links, so a stream of rate r has scale r and demand 3r.
name: Backbone trees
resources:                                        # each link is a queue with its rate in Gbit/s
  - {id: north-east, cost: {type: mm1, rate: 10}}
  - {id: east-south, cost: {type: mm1, rate: 10}}
  - {id: south-west, cost: {type: mm1, rate: 6}}
  - {id: west-north, cost: {type: mm1, rate: 8}, background: 2}
  - {id: north-south, cost: {type: mm1, rate: 12}}
players:
  - id: sports
    demand: 9
    constraint:
      type: graphic
      scale: 3
      edges: &links
        north-east: [north, east]
        east-south: [east, south]
        south-west: [south, west]
        west-north: [west, north]
        north-south: [north, south]
  - id: news
    demand: 6
    constraint: {type: graphic, scale: 2, edges: *links}
