# A multimarket Cournot oligopoly. Three cement makers choose how much to sell in each region, and a region's price
# falls with the total sold there. Rising production costs tie a firm's markets together. All figures are made up.
kind: oligopoly
name: Cement markets
parameters: {coast: 140}                          # the highest price on the coast; try --set coast=180
markets:
  - {id: coast, price: "${coast} - x"}
  - {id: valley, price: 120 - 0.5x - 0.01x^2}
  - {id: export, price: 62}                       # the world price, which these firms cannot move
firms:
  - id: harbour-works
    cost: 30x + 0.2x^2
    caps: {export: 25}                            # the ships that it can load
  - id: hill-works
    cost: 150 + 25x + 0.3x^2                      # the constant is a fixed cost
    capacity: 55
    markets: [coast, valley]
    prices: {coast: "${coast} - 12 - x"}          # it pays 12 for haulage to the coast
  - id: twin-kilns
    markets: [coast, valley]
    plants:
      - {id: new, cost: 20x + 0.1x^2, capacity: 30}
      - {id: old, cost: 45x + 0.2x^2, capacity: 40}
