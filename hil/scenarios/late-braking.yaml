description: A driver leaves braking for a low limit to the last moment, and the curve's whistle sounds
driver: { style: late-braking }
line:
  blocks:
    - { length_m: 2500, count: 2 }
  limits:
    - { from_km: 4.2, to_km: 4.4, kmh: 40, name: track works }
expect:
  whistles: [overspeed, vigilance]
  speeds:
    - { at_km: 4.2, max_kmh: 41 }
