description: The I/O board falls silent for two seconds, the unit brakes, and the driver releases it
line:
  blocks:
    - { length_m: 2000 }
faults:
  - { kind: link-loss, at_s: 40, for_s: 2 }
expect:
  brakes: [fault]
  faults: [link]
  outcome: end-of-line
