# Firm a sells at a fixed price at home, and competes with b abroad. After Bulow, Geanakoplos and Klemperer (1985).
name: Linked markets
kind: oligopoly
parameters: {homePrice: 50}
markets:
  - {id: home, price: "${homePrice}"}
  - {id: export, price: 200 - x}
firms:
  - {id: a, cost: 0.5x^2}
  - {id: b, cost: 0.5x^2, markets: [export]}
