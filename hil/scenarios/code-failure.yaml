description: The code fails for 600 m at speed, and a falling limit lets the driver slow without a brake
start: 2026-05-04T06:30:00Z
vehicle: { type: DR1A, number: "0311", cab: A }
driver: { id: "4711" }
train: { number: "610", line_speed_kmh: 100, start_km: 20 }
limits: { on_drop: curve }
line:
  blocks:
    - { length_m: 2200, signal: "9" }
    - { length_m: 2400, signal: "7" }
    - { length_m: 1800, signal: "5" }
faults:
  - { kind: code-loss, at_km: 22.8, for_m: 600 }
expect:
  aspects: [white, green, white, green]
  brakes: []
