description: A driver signs on and enters a freight train, and the unit supervises it as one
line:
  blocks: [{ length_m: 1500, count: 2 }]
entries:
  - enter: { driver.id: "4711", driver.name: Ozols, train.number: "3012" }
  - enter: { train.kind: freight, train.length_m: 700, train.line_speed_kmh: 60 }
expect:
  brakes: []
  outcome: end-of-line
  speeds: [{ at_km: 2.5, max_kmh: 60 }]
