description: A mapped stretch with no code is run at line speed under white
train: { line_speed_kmh: 100 }
line:
  blocks:
    - { length_m: 2000 }
    - { length_m: 2000, uncoded: true, count: 2 }
    - { length_m: 1500 }
expect:
  aspects: [white, green, white, green]
  brakes: []
  faults: []
