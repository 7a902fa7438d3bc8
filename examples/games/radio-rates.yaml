# A table constraint: a rank listed for every set. All figures are made up.
# An operator collects data from three masts through one receiver. Masts that send together interfere, so a set of
# them carries less than the sum of its members: log2(1 + the sum of their signal-to-noise ratios, 15, 7 and 3),
# rounded to a tenth. A second operator leases wires to the same masts, and both pay for the load at each mast.
name: Radio rates
resources:
  - {id: hill, cost: 6 + 0.3x^2}
  - {id: harbour, cost: 1 + 0.2x^2}
  - {id: station, cost: {type: spline, start: 0.5, slopes: [[0, 0], [2, 0.5], [4, 3]]}}   # a measured curve
players:
  - id: wireless
    demand: 4.5
    constraint:
      type: table
      ranks:
        - {resources: [hill], rank: 4}
        - {resources: [harbour], rank: 3}
        - {resources: [station], rank: 2}
        - {resources: [hill, harbour], rank: 4.5}
        - {resources: [hill, station], rank: 4.2}
        - {resources: [harbour, station], rank: 3.5}
        - {resources: [hill, harbour, station], rank: 4.7}
  - {id: wired, demand: 2, caps: 1.5}
