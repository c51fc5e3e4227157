description: A driver ignores every signal, and is braked until the train can only creep past the red
driver: { style: speeding }
train: { line_speed_kmh: 100 }
line:
  last_signal: red
  blocks:
    - { length_m: 1800, count: 2 }
expect:
  speeds:
    - { at_km: 1.8, max_kmh: 62 }
    - { at_km: 3.6, max_kmh: 22 }
