# Storage: a battery, and a car that feeds back, at a site with solar panels. All figures are made up.
# At noon the site would export, so energy is cheap. In the evening only discharging keeps the connection's limit.
name: A battery and a car that feeds back
units: {amount: kWh, rate: kW, slotHours: 4, money: EUR}
resources:
  - {id: "08:00", cost: 0.22 + 0.001x, background: 10, limit: 60}
  - {id: "12:00", cost: 0.12 + 0.001x, background: -40, limit: 60}
  - {id: "16:00", cost: 0.26 + 0.001x, background: 85, limit: 60}
  - {id: "20:00", cost: 0.25 + 0.001x, background: 40, limit: 60}
  - {id: "00:00", cost: 0.14 + 0.001x, background: 15, limit: 60}
players:
  - id: battery
    demand: 0   # it ends as full as it starts
    caps: 20
    storage: {capacity: 25, discharge: 20, initial: 10, efficiency: 0.9, wear: 0.01}
  - id: car
    demand: 20
    resources: ["16:00", "20:00", "00:00"]
    caps: 44
    storage: {capacity: 60, discharge: 44, initial: 25, reserve: 15, efficiency: 0.85, wear: 0.04}
  - {id: van, demand: 30, caps: 44, resources: ["20:00", "00:00"]}
