# Four vans charge overnight, in slots of two hours. Amounts are kWh, and all figures are made up.
# The price in cents rises with the slot's total load, so each van prefers the hours that the others leave free.
name: Charging depot
parameters: {slope: 0.2}                          # try --set slope=0.05
resources:                                        # the background is the building's own use
  - {id: "18:00", cost: "14 + ${slope}x", background: 40}
  - {id: "20:00", cost: "14 + ${slope}x", background: 30}
  - {id: "22:00", cost: "10 + ${slope}x", background: 16}   # the night rate begins
  - {id: "00:00", cost: "10 + ${slope}x", background: 8}
  - {id: "02:00", cost: "10 + ${slope}x", background: 8}
  - {id: "04:00", cost: "10 + ${slope}x", background: 14}
players:                                          # a cap is the charger's power times the slot's length
  - {id: van-1, demand: 60, caps: 22}
  - {id: van-2, demand: 45, caps: 22, resources: ["22:00", "00:00", "02:00", "04:00"]}    # arrives late
  - {id: van-3, demand: 42, caps: 14.8, resources: ["18:00", "20:00", "22:00", "00:00"]}  # leaves early
  - {id: on-call, demand: 30, caps: 22, minimums: {"18:00": 12}}                          # needs a reserve at once
