name: compact
model: 2

coil: { full_scale_amps: 160, inverted: true }

# One sensor at each end of an axle, so they turn opposite ways.
wheels:
  pulses_per_turn: 128
  a: { channel: 1, forwards: down }
  b: { channel: 0 }

# 0.5-4.5 V sensors on a 12-bit converter that reads 0-5 V.
pressures:
  brake_pipe: { channel: 1, zero_counts: 410, full_counts: 3686, full_kpa: 1200 }
  brake_cylinder: { channel: 0, zero_counts: 410, full_counts: 3686, full_kpa: 600 }

switches:
  emergency_button: { channel: 0, active: high }
  epv_key: { channel: 1, active: low }
  reverser_forwards: { channel: 2, active: low }
  reverser_backwards: { channel: 3, active: low }
  driver_brake: { channel: 4, active: low }
  handle: { channel: 5, active: low }
  white_button: { channel: 6, active: low }
  uncoded_button: { channel: 7, active: low }
  horn: { channel: 28, active: low }
  degraded: { channel: 29, active: low }
  mode_shunting: { channel: 30, active: low }
  mode_wrong_track: { channel: 31, active: low }

wiring:
  - { terminal: A1-2, signal: coil, note: Inverting amplifier }
  - { terminal: A3-6, signal: wheel_b, note: Right end of the axle }
  - { terminal: A7-10, signal: wheel_a, note: Left end of the axle }
  - { terminal: A11-13, signal: brake_cylinder, note: "5 V, return and signal" }
  - { terminal: A14-16, signal: brake_pipe, note: "5 V, return and signal" }
  - { terminal: B1, signal: emergency_button, note: "Open while pressed, so a broken wire brakes" }
  - { terminal: B2, signal: epv_key, note: This and the contacts below are closed when on }
  - { terminal: B3, signal: reverser_forwards }
  - { terminal: B4, signal: reverser_backwards }
  - { terminal: B5, signal: driver_brake }
  - { terminal: B6, signal: handle }
  - { terminal: B7, signal: white_button }
  - { terminal: B8, signal: uncoded_button }
  - { terminal: B9, signal: horn }
  - { terminal: B10, signal: degraded }
  - { terminal: B11, signal: mode_shunting }
  - { terminal: B12, signal: mode_wrong_track }
  - { terminal: B13-14, signal: controller, note: "Traction and electric braking only: notch 1, 0 or -1" }
  - { terminal: C1, signal: lamp_green }
  - { terminal: C2, signal: lamp_yellow }
  - { terminal: C3, signal: lamp_red_yellow }
  - { terminal: C4, signal: lamp_red }
  - { terminal: C5, signal: lamp_white }
  - { terminal: C6, signal: lamp_warning }
  - { terminal: C7, signal: lamp_fault }
  - { terminal: C8, signal: chime }
  - { terminal: C9-10, signal: whistle_valve, note: "The EPV's coil: powered is silent" }
  - { terminal: C11-12, signal: brake_valve, note: Unpowered vents the brake pipe at once }
  - { terminal: C13-14, signal: traction_relay, note: Unpowered cuts traction }
  - { terminal: D, signal: speed_display }
