description: A train left with its brakes off rolls down a gradient, and is braked within metres
line:
  blocks:
    - { length_m: 2400, gradient: -8 }
faults:
  - { kind: driver-asleep }
  - { kind: brakes-released, at_s: 10 }
expect:
  brakes: [rollaway]
  outcome: stopped
  stays_before_km: 0.02
