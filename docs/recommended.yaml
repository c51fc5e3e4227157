# The configuration that we recommend. Copy it, put in your own vehicle and train, and give it to --config.
rulebook: lt # or lv

vehicle:
  max_speed_kmh: 140
  wheel_diameter_mm: 1050 # Measure it, and again after each turning of the wheels.

train:
  kind: passenger # or freight, which has lower limits and weaker brakes
  line_speed_kmh: 120
  length_m: 300 # A higher limit waits until the tail has left the lower one.

limits:
  # When the lamp lowers the limit, give the driver 5 s and a braking curve. With "step", a train that loses the code
  # at speed is braked whatever its driver does.
  on_drop: curve
  # Stop a train short of a red signal. With "creep", the unit only holds it to 20 km/h there.
  at_red: stop
