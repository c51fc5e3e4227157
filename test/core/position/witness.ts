// Fixes that are already laid on the map, as the core takes them: one for each metre run, with no noise.
import { Fix, In } from "../../../assembly/layout.js";
import { toSamples } from "../../../host/formats/signal/samples.js";
import { encodeInputs } from "../../../host/unit/core/inputs.js";
import { drive } from "../../support/drive.js";
import { rows } from "./network.js";

const LINE = "1 0 limit 120\n1 30 limit 120\n2 0 limit 120\n2 30 limit 120";

export class Witness {
  /** Metres run. */
  run = 0;
  #amps = new Float64Array(10);

  /** `postOf` gives the true place, in metres, after a distance. */
  constructor({ map = LINE, kmh = 90, percent = 10, train, postOf, ...more } = {}) {
    const config = { vehicle: { odometry_error_percent: percent }, train: { start_km: 10, ...train } };
    this.trip = drive({ map: rows(map), kmh, config, ...more });
    this.out = this.trip.out;
    this.postOf = postOf ?? ((run) => 10_000 + (kmh < 0 ? -run : run));
  }

  /** How far the unit's place is beyond the true one. */
  get offMetres() {
    return Math.round(10 * (this.out.km * 1000 - this.postOf(this.run))) / 10;
  }

  /** Runs on to a distance from the start. Each fix is `lead` metres out: a number, or a function of the distance. */
  to(metres, lead = 0, { track = 0, aside = 0, dilution = 1, ageSeconds = 0 } = {}) {
    const slots = this.trip.unit.inputSlots;
    slots[In.FixTrack] = track;
    slots[In.FixAsideMetres] = aside;
    slots[In.FixDilution] = Math.round(10 * dilution);
    slots[In.FixAgeTicks] = Math.round(100 * ageSeconds);
    return this.#runTo(metres, (metresASecond) => {
      const at = this.run - ageSeconds * metresASecond;
      slots[In.Fix] = Fix.Position;
      slots[In.FixDecimetres] = Math.round(10 * (this.postOf(at) + (typeof lead === "function" ? lead(at) : lead)));
    });
  }

  silentTo(metres) {
    return this.#runTo(metres, () => {});
  }

  /** The cab crosses a block joint: the other transmitter takes over. */
  joint() {
    this.trip.code("green", this.trip.coder.transmitter === "kpt-5" ? "kpt-7" : "kpt-5");
    return this;
  }

  /** From rest to 90 km/h, in steps that make whole metres. */
  moveOff() {
    for (let step = 1; step <= 8; step++) this.trip.set({ speedKmh: 11.25 * step }).for(0.64);
    this.run += 72;
    return this;
  }

  #runTo(metres, atEachMetre) {
    const { unit, inputs, coder, events } = this.trip;
    const metresASecond = Math.abs(inputs.speedKmh) / 3.6;
    encodeInputs(inputs, unit.inputSlots[In.Track], unit.inputSlots);
    while (this.run < metres) {
      this.run++;
      for (let left = 100 / metresASecond; left > 0; left--) {
        unit.inputSlots[In.Fix] = Fix.None;
        if (left === 1) atEachMetre(metresASecond);
        if (coder.code !== "none") {
          coder.addTo(this.#amps.fill(0));
          toSamples(this.#amps, unit.coil);
        }
        events.push(...unit.stepSlots());
      }
    }
    return this;
  }
}

/** A unit with no position. */
export const lost = (options) => new Witness({ train: { start_km: "auto" }, ...options });

/** A standing unit that was restarted at km 10 with this error, and whose driver has confirmed that. */
export function confirmed(error_m, { track = "1", direction = "increasing", ...options } = {}) {
  const running = { place: { track, km: 10, direction, error_m }, ends: {} };
  const kept = { red: false, limits: [], brake: [], took_power: false, running };
  const witness = new Witness({ kept, kmh: 0, ...options });
  witness.trip
    .set({ entry: { "train.start_km": 10 } })
    .for(0.5)
    .press("handle");
  return witness;
}
