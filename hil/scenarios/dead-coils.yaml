description: The receiving coils fail for good, and the train runs on under white
vehicle: { type: 2M62, number: "0924", cab: A }
train: { line_speed_kmh: 60 }
line:
  blocks:
    - { length_m: 1200, count: 4 }
faults:
  - { kind: code-loss, at_km: 0.8 }
expect:
  aspects: [white, green, white]
  brakes: []
  outcome: end-of-line
