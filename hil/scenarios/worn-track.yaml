description: The lamp stays green over worn blocks, through noise, flickering mains, station joints and a bouncing coil
train: { line_speed_kmh: 80 }
line:
  entry_amps: 1.4
  blocks:
    - { length_m: 1200, wear: { cycle_percent: 7 } }
    - { length_m: 1200, wear: { lag_ms: 50 } }
    - { length_m: 1200, wear: { stretch_ms: 60 } }
    - { length_m: 1200, wear: { first_pulse_ms: -70 } }
    - { length_m: 1600, count: 2 }
faults:
  - { kind: band-noise, at_km: 5, for_m: 500 }
  - { kind: mains, at_km: 5.7, for_m: 500, amps: 20, flicker_percent: 10 }
  - { kind: joints, at_km: 6.6, for_m: 500 }
  - { kind: bounce, at_km: 7.3, for_m: 500 }
expect:
  aspects: [white, green]
  brakes: []
