rulebook: lv
carrier: auto
vehicle:
  {
    type: 2M62,
    number: 0924,
    cab: A,
    section: B,
    operator: LDz,
    role: leading,
    max_speed_kmh: 100,
    wheel_diameter_mm: 1050,
    odometry_error_percent: 3,
  }
driver: { id: 4711, name: "" }
train:
  { number: 3012, kind: freight, line_speed_kmh: 80, length_m: 700, track: 1, start_km: 12+300, direction: increasing }
limits:
  yellow_kmh: &slow 50
  red_yellow_kmh: *slow
  white_kmh: 40
  red_kmh: 15
  <<: { passing_kmh: 45, shunting_kmh: 25, white_kmh: 60 }
  wrong_track_yellow_kmh: 40
  wrong_track_red_yellow_kmh: 15
  wrong_track_after_red_kmh: 30
  degraded_kmh: 70
  after_red_m: 1500
  on_drop: curve
brakes: { force_tf_per_100t: 35, service_percent: 75, build_up_s: 12 }
