description: The unit of a banker gets no code, and lets its train run at line speed
vehicle: { role: trailing }
train: { kind: freight, line_speed_kmh: 80, led: true }
line:
  blocks:
    - { length_m: 2000, count: 2 }
expect:
  aspects: [white]
  brakes: []
  outcome: end-of-line
