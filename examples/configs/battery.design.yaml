# How large a battery pays against a demand charge of 12 for each kW of a month's peak?
study:
  kind: charging
  table: ../tables/charging.csv
  power: 7.4
  battery: "${size}"
  battery-power: 10
  demand-charge: 12
choose:
  size: {from: 0, to: 60, step: 5}
minimize:
  - {scope: scenario, id: flattest, measure: demand_charge}
  - {parameter: size, weight: 0.6}   # what a kWh of battery costs in a month
