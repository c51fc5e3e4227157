description: Wheel slip and slide pass without a brake, and then both speed channels die and brake
train: { line_speed_kmh: 80 }
line:
  blocks:
    - { length_m: 2000 }
faults:
  - { kind: wheel-slip, at_s: 20, for_s: 1.5 }
  - { kind: wheel-slide, at_s: 50, for_s: 1 }
  - { kind: wheel-sensors, at_s: 80, for_s: 20 }
expect:
  brakes: [fault]
  faults: [speed-sensor]
  outcome: end-of-line
