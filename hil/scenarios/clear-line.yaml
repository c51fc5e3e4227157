description: Green signals for a day and a night, for a bench or a soak test
seconds: 86400
line:
  blocks:
    - { length_m: 2600, count: 1000 }
expect:
  aspects: [white, green]
  brakes: []
  faults: []
