description: A signal drops to red in fog, and a driver who brakes within 5 s of the lamp is not tripped
driver: { style: fogbound }
train: { line_speed_kmh: 100 }
limits: { on_drop: curve }
line:
  blocks:
    - { length_m: 2000 }
    - { length_m: 2200, count: 2 }
faults:
  - { kind: signal-red, at_km: 2.7 }
expect:
  aspects: [white, green, red-yellow]
  brakes: []
  outcome: stopped
  stays_before_km: 4.2
