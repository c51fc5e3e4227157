description: The driver falls asleep on green, and the vigilance check stops the train
driver: { style: asleep, dozes_at_s: 100 }
train: { line_speed_kmh: 80 }
line:
  blocks:
    - { length_m: 2000, count: 3, gradient: 2 }
expect:
  aspects: [white, green]
  brakes: [vigilance]
  outcome: stopped
