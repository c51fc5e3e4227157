description: With no map, the driver declares an uncoded stretch by button and stops at red by aspects alone
train: { line_speed_kmh: 100 }
line:
  mapped: false
  last_signal: red
  blocks:
    - { length_m: 1500 }
    - { length_m: 2600, uncoded: true }
    - { length_m: 1800 }
    - { length_m: 1400, station: Junction }
expect:
  aspects: [white, green, white, yellow, red-yellow]
  brakes: []
  faults: []
  outcome: stopped
