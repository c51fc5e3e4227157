description: A freight train loses the code for 300 m before signal 7
start: 2026-05-04T06:30:00Z
vehicle: { type: 2M62, number: "0924", cab: A }
driver: { id: "4711", style: careful }
train: { number: "3012", kind: freight, line_speed_kmh: 60, start_km: 20 }
line:
  blocks:
    - { length_m: 1400, signal: "9" }
    - { length_m: 1800, signal: "7", gradient: -4 }
    - { length_m: 1200, signal: "N", count: 2 }
  limits:
    - { from_km: 23.5, to_km: 23.7, kmh: 40, name: bridge }
faults:
  - { kind: code-loss, at_km: 22.1, for_m: 300 }
expect:
  aspects: [white, green, white, green]
  brakes: []
  speeds:
    - { at_km: 23.5, max_kmh: 40 }
