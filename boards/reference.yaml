# The board that `alsn bench` plays, and the default of `alsn run`. It is a specification: none has been built.
name: reference
model: 1
lamp_sense: true

coil: { full_scale_amps: 100 }

wheels:
  pulses_per_turn: 42
  a: { channel: 0 }
  b: { channel: 1 }

# 4-20 mA sensors on a 16-bit converter that reads 0-25 mA.
pressures:
  brake_pipe: { channel: 0, zero_counts: 10486, full_counts: 52429, full_kpa: 1000 }
  brake_cylinder: { channel: 1, zero_counts: 10486, full_counts: 52429, full_kpa: 1000 }

switches:
  epv_key: { channel: 0 }
  handle: { channel: 1 }
  white_button: { channel: 2 }
  uncoded_button: { channel: 3 }
  emergency_button: { channel: 4, active: low }
  horn: { channel: 5 }
  station: { channel: 6 }
  degraded: { channel: 7 }
  driver_brake: { channel: 8 }
  reverser_forwards: { channel: 9 }
  reverser_backwards: { channel: 10 }
  mode_shunting: { channel: 11 }
  mode_wrong_track: { channel: 12 }
  alertness_awake: { channel: 13 }
  alertness_drowsy: { channel: 14 }

wiring:
  - { terminal: X1.1-2, signal: coil, note: "Both coils in series, on a screened pair" }
  - { terminal: X2.1-4, signal: wheel_a, note: "Supply, return and two phases in quadrature" }
  - { terminal: X2.5-8, signal: wheel_b, note: "As wheel_a, from a second sensor" }
  - { terminal: X3.1-2, signal: brake_pipe, note: 4-20 mA loop }
  - { terminal: X3.3-4, signal: brake_cylinder, note: 4-20 mA loop }
  - { terminal: X4.1-6, signal: controller, note: "Notch wires, which the board turns into a signed number" }
  - { terminal: X4.7-10, signal: track, note: "Binary-coded selector; open is the configuration's track" }
  - { terminal: X5.1, signal: epv_key, note: Closed with the key on }
  - { terminal: X5.2, signal: handle, note: Closed while pressed }
  - { terminal: X5.3, signal: white_button, note: Closed while pressed }
  - { terminal: X5.4, signal: uncoded_button, note: Closed while pressed }
  - { terminal: X5.5, signal: emergency_button, note: "Open while pressed, so a broken wire brakes" }
  - { terminal: X5.6, signal: horn, note: Pressure switch on the horn valve }
  - { terminal: X5.7, signal: station, note: Closed within a station }
  - { terminal: X5.8, signal: degraded, note: Sealed switch }
  - { terminal: X5.9, signal: driver_brake, note: Closed in the braking positions of the driver's valve }
  - { terminal: X5.10, signal: reverser_forwards }
  - { terminal: X5.11, signal: reverser_backwards }
  - { terminal: X5.12, signal: mode_shunting, note: Mode switch; neither contact is train mode }
  - { terminal: X5.13, signal: mode_wrong_track }
  - { terminal: X5.14, signal: alertness_awake, note: Must open when the monitor fails }
  - { terminal: X5.15, signal: alertness_drowsy }
  - { terminal: X6.1, signal: lamp_green, note: The five aspect lamps have current sensing }
  - { terminal: X6.2, signal: lamp_yellow }
  - { terminal: X6.3, signal: lamp_red_yellow }
  - { terminal: X6.4, signal: lamp_red }
  - { terminal: X6.5, signal: lamp_white }
  - { terminal: X6.6, signal: lamp_warning }
  - { terminal: X6.7, signal: lamp_fault }
  - { terminal: X6.8, signal: chime }
  - { terminal: X7.1-2, signal: whistle_valve, note: "The EPV's coil: powered is silent" }
  - { terminal: X7.3-4, signal: brake_valve, note: Unpowered vents the brake pipe at once }
  - { terminal: X7.5-6, signal: traction_relay, note: Unpowered cuts traction }
  - { terminal: X8, signal: speed_display, note: Actual and permitted speed }
