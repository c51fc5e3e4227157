description: A driver tries the key, the selector and the buttons at every whistle, and still meets the limit and the red
driver:
  style: speeding
  tricks:
    - { when: whistle, after_s: 3, do: key-off }
    - { when: whistle, after_s: 5, do: other-track }
    - { when: red-yellow, do: white-and-handle, every_s: 20 }
train: { line_speed_kmh: 100 }
limits: { on_drop: curve, at_red: stop }
line:
  parallel_track: "2"
  last_signal: red
  blocks:
    - { length_m: 2000, count: 2 }
  limits:
    - { from_km: 1.5, to_km: 1.6, kmh: 40, name: bridge }
seconds: 420
expect:
  speeds:
    - { at_km: 1.5, max_kmh: 42 }
    - { at_km: 2, max_kmh: 62 }
