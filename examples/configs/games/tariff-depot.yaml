# Four vans charge overnight, in slots of two hours. All figures are made up.
name: Depot under a tariff
units: {amount: kWh, money: cents}
parameters: {evening: 0, late: 0, night: 0}      # surcharges on a kWh
resources:                                        # the background is the building's own use
  - {id: "18:00", cost: "14 + ${evening} + 0.1x", background: 40}
  - {id: "20:00", cost: "14 + ${evening} + 0.1x", background: 30}
  - {id: "22:00", cost: "10 + ${late} + 0.1x", background: 16}
  - {id: "00:00", cost: "10 + ${night} + 0.1x", background: 8}
  - {id: "02:00", cost: "10 + 0.1x", background: 8}
  - {id: "04:00", cost: "10 + 0.1x", background: 14}
players:
  - {id: van-1, demand: 60, caps: 22}
  - {id: van-2, demand: 45, caps: 22, resources: ["22:00", "00:00", "02:00", "04:00"]}
  - {id: van-3, demand: 42, caps: 22, resources: ["18:00", "20:00", "22:00", "00:00"]}
  - {id: van-4, demand: 30, caps: 22, resources: ["20:00", "22:00", "00:00"]}
