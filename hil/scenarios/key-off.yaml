description: The driver turns the EPV key off on the move, and is braked
line:
  blocks:
    - { length_m: 2000 }
faults:
  - { kind: key-off, at_s: 40, for_s: 20 }
expect:
  brakes: [key-off]
  outcome: end-of-line
