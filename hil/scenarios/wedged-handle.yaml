description: The driver wedges the handle down and sleeps, which answers no check
driver: { style: wedged, dozes_at_s: 100 }
train: { line_speed_kmh: 80 }
line:
  blocks:
    - { length_m: 2000, count: 3, gradient: 2 }
expect:
  brakes: [vigilance]
  faults: [handle-stuck]
  outcome: stopped
