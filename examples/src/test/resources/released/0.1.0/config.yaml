# Firm a's profit falls as its home price rises past 50: it starts to sell there, its marginal cost climbs, and its
# rival takes more of the export market.
format: polynash-config/1
games: [games/linked-markets.yaml]
sweep:
  homePrice: {from: 46, to: 64, step: 1}
output: out/price-sweep
