/** What the circuits are designed to do. The emulated board goes by these, and the ngspice tests hold the parts to them. */
export const NOMINAL = {
  /** The converter's full scale. */
  referenceVolts: 3,
  /** At the converter, for an ampere in the rails, on any carrier. The front end inverts. */
  coilVoltsPerAmp: -0.015,
  loopOhms: 120,
  /** The pressure at which a sensor gives 20 mA. */
  pressureRangeKpa: 1000,
  /** From a drive's first edge until its relay has closed, and from its last edge until it has opened, at most. */
  relayClosesMs: 20,
  relayOpensMs: 20,
} as const;
