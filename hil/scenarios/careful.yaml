description: A careful express driver meets a speed limit and stops at a station's red signal
vehicle: { type: TEP70, number: "0234", cab: A }
driver: { id: "2210" }
train: { number: "17", start_km: 40 }
line:
  last_signal: red
  blocks:
    - { length_m: 2400, count: 2 }
    - { length_m: 2200, gradient: -5 }
    - { length_m: 2000, signal: "N", gradient: 4 }
    - { length_m: 1600, signal: "N1", station: Riverside }
  limits:
    - { from_km: 45.6, to_km: 45.9, kmh: 60, name: bridge }
expect:
  aspects: [white, green, yellow, red-yellow]
  brakes: []
  faults: []
  outcome: stopped
  stays_before_km: 50.6
  speeds:
    - { at_km: 45.6, max_kmh: 60 }
    - { at_km: 49, max_kmh: 60 }
