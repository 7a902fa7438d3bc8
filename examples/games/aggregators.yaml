# Owners and conduct: what changes when aggregators steer the cars? All figures are made up.
# An owner minimises the sum of its cars' bills, so it spreads them out where each car alone would not bother.
# The two private drivers are too small to mind their effect on the price: they take it as given.
name: Two aggregators and two price takers
units: {amount: kWh, rate: kW, slotHours: 1, money: EUR}
resources:
  - {id: "22:00", cost: 0.22 + 0.004x}
  - {id: "23:00", cost: 0.18 + 0.004x}
  - {id: "00:00", cost: 0.10 + 0.004x}
players:
  - {id: van-1, owner: Parcels, demand: 14, caps: 11}
  - {id: van-2, owner: Parcels, demand: 12, caps: 11, resources: ["22:00", "23:00"]}
  - {id: van-3, owner: Parcels, demand: 10, caps: 11, resources: ["23:00", "00:00"]}
  - {id: taxi-1, owner: Cabs, demand: 9, caps: 7.4}
  - {id: taxi-2, owner: Cabs, demand: 8, caps: 7.4}
  - {id: driver-1, conduct: 0, demand: 8, caps: 3.7}   # 1, the default, is a Nash player
  - {id: driver-2, conduct: 0, demand: 5, caps: 3.7}
