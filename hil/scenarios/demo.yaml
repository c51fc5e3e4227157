description: All five aspects, a code failure, vigilance checks and a brake
# A local train catches up with one that has broken down. Its driver stops at the red
# signal, creeps past it as the rules allow, dozes off, and is braked.
vehicle: { type: ER9M, number: "0381", cab: A }
driver: { id: "4711", passes_red_after_s: 5 }
train: { number: "6204", line_speed_kmh: 80, length_m: 130, mass_t: 300, start_km: 12 }
limits: { on_drop: curve, at_red: stop }
line:
  blocks:
    - { length_m: 1200, signal: "7" }
    - { length_m: 1000, signal: "5", gradient: -3 }
    - { length_m: 1000, signal: "3" }
    - { length_m: 1400, signal: "N", gradient: 2 }
  limits:
    - { from_km: 12, to_km: 12.5, kmh: 60, name: level crossing }
  train_ahead: { at_km: 16.2 }
faults:
  - { kind: code-loss, at_km: 12.2, for_m: 150 }
  - { kind: driver-asleep, at_km: 15.27 }
expect:
  aspects: [white, green, white, green, yellow, red-yellow, red]
  brakes: [vigilance]
  outcome: stopped
