description: A freight train's brake pipe bursts, and the unit reports it and cuts traction
train: { kind: freight, line_speed_kmh: 80 }
faults:
  - { kind: pipe-rupture, at_s: 50 }
expect:
  faults: [brake-pipe]
  outcome: stopped
