description: The lamp stays green through a tone, mains, impulses, dropouts and a change of carrier
line:
  entry_amps: 1.4
  blocks:
    - { length_m: 1800, count: 3 }
    - { length_m: 1800, carrier: 75, count: 2 }
faults:
  - { kind: tone, at_km: 0.3, for_m: 1800, hz: 25, amps: 1 }
  - { kind: mains, at_km: 2.5, for_m: 1500, amps: 30 }
  - { kind: impulses, at_km: 4.3, for_m: 1500 }
  - { kind: dropouts, at_km: 6.2, for_m: 1500 }
expect:
  aspects: [white, green]
  brakes: []
