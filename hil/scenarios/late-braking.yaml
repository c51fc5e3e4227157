description: A driver leaves braking for a low limit to the last moment, and the curve trips the brake twice
driver: { style: late-braking }
line:
  blocks:
    - { length_m: 2500, count: 2 }
  limits:
    - { from_km: 4.2, to_km: 4.4, kmh: 40, name: track works }
expect:
  brakes: [overspeed, overspeed]
  speeds:
    - { at_km: 4.2, max_kmh: 41 }
