# Shared limits: does the transformer hold, and at what price? All figures are made up.
# Five cars in two garages charge in four slots of two hours. Left alone they would crowd into the cheap night.
# The answer keeps every limit, and gives the toll for each kWh that makes the drivers keep it of their own accord.
name: A transformer with two garages
units: {amount: kWh, rate: kW, slotHours: 2, money: EUR}
parameters: {transformer: 36}                      # kWh in a slot, so 18 kW; try --set transformer=30
resources:                                         # a resource's limit counts the flats' background too
  - {id: "20:00", cost: 0.30 + 0.001x, background: 20, limit: "${transformer}"}
  - {id: "22:00", cost: 0.26 + 0.001x, background: 12, limit: "${transformer}"}
  - {id: "00:00", cost: 0.14 + 0.001x, background: 6, limit: "${transformer}"}
  - {id: "02:00", cost: 0.12 + 0.001x, background: 4, limit: "${transformer}"}
players:                                           # a charger of 7.4 kW gives 14.8 kWh in a slot
  - {id: north-1, demand: 24, caps: 14.8}
  - {id: north-2, demand: 20, caps: 14.8}
  - {id: north-3, demand: 14, caps: 14.8, resources: ["22:00", "00:00", "02:00"]}
  - {id: south-1, demand: 18, caps: 14.8}
  - {id: south-2, demand: 12, caps: 14.8, resources: ["20:00", "22:00", "00:00"]}
limits:                                            # each garage's cable, in each slot apart, without background
  - {id: north, players: [north-1, north-2, north-3], each: true, cap: 17}
  - {id: south, players: [south-1, south-2], each: true, cap: 22}
