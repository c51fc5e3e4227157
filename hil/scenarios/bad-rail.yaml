description: A freight train spins and slides on a bad rail, and stops short of a red signal with no brake from the unit
driver: { charges_to_kpa: 620 }
train: { kind: freight, line_speed_kmh: 70, slack_m: 1.5 }
limits: { on_drop: curve, at_red: stop }
line:
  last_signal: red
  blocks:
    - { length_m: 1800, gradient: -4, count: 2 }
faults:
  - { kind: bad-rail }
expect:
  brakes: []
  faults: []
  outcome: stopped
  stays_before_km: 3.6
