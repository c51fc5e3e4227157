// The analogue circuits in ngspice. `ALSN_FIGURES=1` prints what is measured, for the manual.
import { describe, expect, it } from "vitest";
import "../../boards/pico/circuit/circuit.js";
import { FILTER, INTEGRATOR } from "../../boards/pico/circuit/front-end.js";
import { NOMINAL } from "../../boards/pico/circuit/nominal.js";
import { PUMPS } from "../../boards/pico/circuit/outputs.js";
import { netlist, simulate } from "./spice.js";

function shown(figures) {
  if (process.env.ALSN_FIGURES) console.log(expect.getState().currentTestName, JSON.stringify(figures));
  return figures;
}

/** Assumed, for want of a source: both coils together, and their mutual inductance with the rails. */
const COILS = { henries: 14, ohms: 1300, mutualHenries: 0.8e-3 };

/** The front end's volts for an ampere in the rails, at each frequency, and its resting level. */
function response(frequencies, { mutualHenries = COILS.mutualHenries, ...options } = {}) {
  const circuit = `
${netlist([...INTEGRATOR.copies[0], ...FILTER.copies[0]], { trim: 0.435, ...options })}
Vsupply p3V3 0 3.3
Irail 0 rail dc 0 ac 1
Lmutual rail 0 ${mutualHenries}
Eemf emf coil_cold rail 0 1
Lcoil emf wound ${COILS.henries}
Rcoil wound coil_hot ${COILS.ohms}`;
  const sweeps = frequencies.map((hz) => `ac lin 1 ${hz} ${hz}\nlet at${hz} = mag(v(COIL))\nprint at${hz}`);
  const figures = simulate(circuit, ["op", "let rest = v(COIL)", "print rest", ...sweeps]);
  return { rest: figures.rest, gains: frequencies.map((hz) => figures[`at${hz}`] / -NOMINAL.coilVoltsPerAmp) };
}

describe("the coil's front end", () => {
  it("BRD-1: rests at mid-scale, and has its gain within 2 % on all three carriers", () => {
    const { rest, gains } = shown(response([25, 50, 75]));
    expect(rest).toBeCloseTo(NOMINAL.referenceVolts / 2, 2);
    for (const gain of gains) expect(Math.abs(gain - 1)).toBeLessThan(0.02);
  });

  it.each([0.95, 1.05])(
    "BRD-1: with its capacitors at %s, 25 and 75 Hz have the gain of 50 Hz within 0.02",
    (capacitors) => {
      const [low, middle, high] = shown(response([25, 50, 75], { capacitors })).gains;
      for (const gain of [low, high]) expect(Math.abs(gain / middle - 1)).toBeLessThan(0.02);
    },
  );

  it("BRD-1: its trimmer reaches coils of 0.55 to 1.15 mH", () => {
    expect(response([50], { mutualHenries: 0.55e-3, trim: 0.001 }).gains[0]).toBeGreaterThan(1);
    expect(response([50], { mutualHenries: 1.15e-3, trim: 1 }).gains[0]).toBeLessThan(1);
  });

  it("BRD-1, DEC-8: is 55 dB down on all that would alias onto a carrier, and 28 dB on the tonal circuits", () => {
    const frequencies = [420, 780, 915, 925, 950, 975, 1025, 1075, 1925, 4925, 5075];
    const decibels = shown(response(frequencies, { capacitors: 0.95 }).gains.map((gain) => 20 * Math.log10(gain)));
    for (const [index, hz] of frequencies.entries()) expect(decibels[index]).toBeLessThan(hz < 915 ? -28 : -55);
  });
});

/** The relay's data sheet: its coil, and the shares of 12 V at which it must have closed and may first open. */
const RELAY = { ohms: 960, henries: 2.9, closesAmps: 0.75 * 0.0125, opensAmps: 0.05 * 0.0125 };
/** Assumed: the time that the relay's armature takes either way, and a valve's coil. */
const ARMATURE_MS = { closing: 7, opening: 5 };
const VALVE = { ohms: 80, henries: 1 };
const STOP_MS = 60;

/** The driver alternates at 500 Hz from `fromMs` until STOP_MS, and then sticks. It loses 1.4 V high and 1.2 V low. */
function pump({ stuckHigh, volts = 24, capacitors = 1, fromMs = 0, shorted = "" }) {
  const levels = [1.2, volts - 0.8 - 1.4];
  const edges = Array.from({ length: STOP_MS + +stuckHigh - fromMs }, (_, index) => fromMs + 1 + index);
  const points = edges.map((ms, index) => `${ms}m ${levels[index % 2]} ${ms + 0.01}m ${levels[1 - (index % 2)]}`);
  const circuit = `
${netlist(PUMPS.copies[1].slice(0, 7), { capacitors })}
${shorted && `Rshort ${shorted} 0.1`}
Vdriver BRAKE_AC 0 pwl(0 ${levels[0]} ${points.join(" ")})
Vcoil 0 coil 0
Lrelay coil wound ${RELAY.henries}
Rrelay wound BRAKE_HELD ${RELAY.ohms}`;
  const { closes, opens, least, most, after } = simulate(circuit, [
    "tran 20u 360m",
    `meas tran closes when i(Vcoil)=${RELAY.closesAmps} rise=1`,
    `meas tran opens when i(Vcoil)=${RELAY.opensAmps} fall=last`,
    `meas tran least min i(Vcoil) from=40m to=${STOP_MS}m`,
    "meas tran most max i(Vcoil)",
    "meas tran after max i(Vcoil) from=100m",
  ]);
  const closesMs = 1000 * closes - 1 + ARMATURE_MS.closing;
  return shown({ closesMs, opensMs: 1000 * opens - edges.at(-1) + ARMATURE_MS.opening, least, most, after });
}

describe("a valve's drive", () => {
  const corners = [
    [24, 1],
    [23, 0.95],
    [27, 1.05],
  ].flatMap(([volts, capacitors]) => [true, false].map((stuckHigh) => ({ volts, capacitors, stuckHigh })));

  it.each(corners)("BRD-2: holds while it alternates, and lets go in time for good when it sticks: %j", (corner) => {
    const { closesMs, opensMs, least, most, after } = pump(corner);
    expect(closesMs).toBeLessThan(NOMINAL.relayClosesMs);
    expect(least).toBeGreaterThan(RELAY.closesAmps);
    expect(most).toBeLessThan(1.5 * 0.0125);
    expect(opensMs).toBeLessThan(NOMINAL.relayOpensMs);
    expect(after).toBeLessThan(RELAY.opensAmps);
  });

  it("BRD-2: is not closed by one pulse", () => {
    expect(pump({ stuckHigh: false, volts: 27, capacitors: 1.05, fromMs: STOP_MS - 2 }).most).toBeLessThan(
      RELAY.closesAmps,
    );
  });

  it.each(PUMPS.copies[1].slice(1, 6).map(({ ref, nets }) => [ref, nets.join(" ").replace("GND", "0")]))(
    "BRD-2: is not held by a drive stuck high with %s shorted",
    (_, shorted) => {
      const { after } = pump({ stuckHigh: true, shorted });
      expect(Math.abs(after)).toBeLessThan(RELAY.opensAmps);
    },
  );

  it("BRD-2: the valve's own current is gone within 8 ms of the contacts opening", () => {
    const circuit = `
${netlist(PUMPS.copies[1].slice(-2))}
Vvalve X7_2 valve 0
Lvalve valve wound ${VALVE.henries} ic=${24 / VALVE.ohms}
Rvalve wound 0 ${VALVE.ohms}`;
    const { gone } = shown(simulate(circuit, ["tran 10u 30m uic", "meas tran gone when i(Vvalve)=15m fall=1"]));
    expect(gone).toBeLessThan(0.008);
  });
});
