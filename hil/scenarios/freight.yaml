description: A heavy freight train follows another downhill, toward lower kilometres, under Latvian rules
rulebook: lv
vehicle: { type: 2M62, number: "0924", cab: B, max_speed_kmh: 100 }
driver: { id: "3305" }
train:
  {
    number: "3012",
    kind: freight,
    line_speed_kmh: 80,
    mass_t: 4000,
    power_kw: 2400,
    start_km: 88,
    direction: decreasing,
  }
line:
  carrier: 50
  blocks:
    - { length_m: 2200, gradient: -4 }
    - { length_m: 2600, gradient: -8, count: 2 }
    - { length_m: 2000, gradient: 3 }
  train_ahead: { at_km: 82, waits_s: 420, kmh: 45 }
expect:
  brakes: []
  faults: []
  outcome: end-of-line
