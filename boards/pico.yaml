# The Raspberry Pi Pico board of docs/pico.md. Its firmware has been tested in emulation, and has never been flashed.
name: pico
model: 3
guard: true

coil: { full_scale_amps: 100, inverted: true }

# Sensors of 42 teeth. The firmware counts every edge of both phases, which makes four counts a tooth.
wheels:
  pulses_per_turn: 168
  a: { channel: 0 }
  b: { channel: 1 }

# 4-20 mA through 120 ohms, on a 12-bit converter that reads 0-3 V. The firmware sends four times its reading.
pressures:
  brake_pipe: { channel: 0, zero_counts: 2621, full_counts: 13107, full_kpa: 1000 }
  brake_cylinder: { channel: 1, zero_counts: 2621, full_counts: 13107, full_kpa: 1000 }

# The guard reads the key, the degraded switch and the emergency button for itself, so those three must stay as they are.
switches:
  epv_key: { channel: 0 }
  handle: { channel: 1 }
  white_button: { channel: 2 }
  uncoded_button: { channel: 3 }
  horn: { channel: 4 }
  station: { channel: 5 }
  degraded: { channel: 6 }
  driver_brake: { channel: 7 }
  reverser_forwards: { channel: 8 }
  reverser_backwards: { channel: 9 }
  mode_shunting: { channel: 10 }
  mode_wrong_track: { channel: 11 }
  alertness_awake: { channel: 12 }
  alertness_drowsy: { channel: 13 }
  emergency_button: { channel: 24, active: low }

wiring:
  - { terminal: X2.1-2, signal: coil, note: "Both coils in series, on a screened pair. The screen goes to X2.3." }
  - { terminal: X3.1-2, signal: wheel_a, note: "Two 24 V push-pull phases. The first leads going forwards." }
  - { terminal: X3.3-4, signal: wheel_b, note: "As wheel_a, from a second sensor" }
  - { terminal: X4.1, signal: brake_pipe, note: "The return of a 4-20 mA sensor for 0-1,000 kPa" }
  - { terminal: X4.2, signal: brake_cylinder, note: As brake_pipe }
  - { terminal: X5.1, signal: epv_key, note: This and the contacts below switch +24 V and are closed when on }
  - { terminal: X5.2, signal: handle }
  - { terminal: X5.3, signal: white_button }
  - { terminal: X5.4, signal: uncoded_button }
  - { terminal: X5.5, signal: horn }
  - { terminal: X5.6, signal: station }
  - { terminal: X5.7, signal: degraded }
  - { terminal: X5.8, signal: driver_brake }
  - { terminal: X5.9, signal: reverser_forwards }
  - { terminal: X5.10, signal: reverser_backwards }
  - { terminal: X5.11, signal: mode_shunting }
  - { terminal: X5.12, signal: mode_wrong_track }
  - { terminal: X5.13, signal: alertness_awake }
  - { terminal: X5.14, signal: alertness_drowsy }
  - { terminal: X5.15-19, signal: controller, note: "The notch in binary (1, 2, 4, 8), then electric braking" }
  - { terminal: X5.20-22, signal: track, note: "In binary (1, 2, 4); all open is the configuration's track" }
  - { terminal: X5.23, signal: emergency_button, note: "Open while pressed, so a broken wire brakes" }
  - { terminal: X6.1, signal: lamp_white, note: "This and the rest of X6 pull a 24 V load of up to 50 mA to 0 V" }
  - { terminal: X6.2, signal: lamp_red }
  - { terminal: X6.3, signal: lamp_red_yellow }
  - { terminal: X6.4, signal: lamp_yellow }
  - { terminal: X6.5, signal: lamp_green }
  - { terminal: X6.6, signal: lamp_warning }
  - { terminal: X6.7, signal: lamp_fault }
  - { terminal: X6.8, signal: chime }
  - { terminal: X7.1, signal: whistle_valve, note: "+24 V while silent, for up to 0.3 A" }
  - { terminal: X7.2, signal: brake_valve, note: +24 V while released }
  - { terminal: X7.3, signal: traction_relay, note: +24 V while traction is allowed }
  - {
      terminal: X8.1-2,
      signal: speed_display,
      note: "Two 1 mA meters to 0 V, actual and permitted; 250 km/h at full scale",
    }
