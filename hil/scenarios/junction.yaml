description: A train turns off onto a branch with its own kilometres, past track works, while its satellites are spoofed
start: 2026-05-04T06:30:00Z
train: { line_speed_kmh: 100, track: main, start_km: 27 }
limits: { on_drop: curve, at_red: stop }
line:
  blocks:
    - { length_m: 2000, count: 3 }
  links:
    - { at_km: 30, to_track: branch, to_km: 0, junction: true }
  limits:
    - { track: branch, from_km: 0, to_km: 0.2, kmh: 40, name: points }
  restrictions:
    - { track: branch, from_km: 2, to_km: 2.2, kmh: 25, until: 2026-05-04T09:00:00Z, name: track works }
faults:
  - { kind: satellites-jump, track: branch, at_km: 0.8, for_s: 40, along_m: 400 }
expect:
  brakes: []
  faults: [satellites]
  outcome: end-of-line
  speeds:
    - { track: branch, at_km: 0, max_kmh: 40 }
    - { track: branch, at_km: 2, max_kmh: 25 }
