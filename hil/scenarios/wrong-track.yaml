description: In wrong-track mode, the train keeps to 50 km/h on yellow and 20 on red-yellow
train: { line_speed_kmh: 80 }
line:
  last_signal: red
  blocks:
    - { length_m: 1200, count: 2 }
faults:
  - { kind: wrong-track }
expect:
  aspects: [white, yellow, red-yellow]
  brakes: []
  outcome: stopped
  speeds:
    - { at_km: 0.7, max_kmh: 50 }
    - { at_km: 1.5, max_kmh: 20 }
