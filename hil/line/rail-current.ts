import { Size } from "../../assembly/layout.js";
import type { CodeName } from "../../host/formats/names.js";
import { CodeGenerator } from "../../host/formats/signal/generator.js";
import { toSamples } from "../../host/formats/signal/samples.js";
import type { ActiveFaults } from "../scenarios/faults.js";
import type { Scenario } from "../scenarios/schema.js";
import { Interference } from "./interference.js";
import type { Route } from "./route.js";

// No two transmitters are alike. Each is off by up to half of what a receiver must tolerate (DEC-3).
const CARRIER_SPREAD: number = 0.005;
const CYCLE_SPREAD: number = 0.01;
const STRETCH_SPREAD_SECONDS: number = 0.02;

/** The current in the rails under the coils. */
export class RailCurrent {
  private readonly transmitter: CodeGenerator = new CodeGenerator();
  private readonly interference: Interference;
  private readonly amps: Float64Array = new Float64Array(Size.SamplesPerTick);
  /** The natural logarithm of how many times the current grows along a block. */
  private readonly growth: number;
  private block: number = -1;

  constructor(
    private readonly line: Scenario["line"],
    private readonly route: Route,
    private readonly random: () => number,
  ) {
    this.interference = new Interference(line.noise_amps, random);
    this.growth = Math.log(line.exit_amps / line.entry_amps);
  }

  /** Writes one tick of coil samples. */
  fill(coil: Int16Array, metres: number, block: number, code: CodeName | undefined, faults: ActiveFaults): void {
    if (block !== this.block) this.enter(block);
    const { fromMetres, toMetres, carrierHz } = this.route.blocks[block];
    const along = Math.min(Math.max((metres - fromMetres) / (toMetres - fromMetres), 0), 1);
    this.transmitter.code = code ?? "none";
    this.transmitter.amps = faults["weak-code"]?.amps ?? this.line.entry_amps * Math.exp(this.growth * along);
    this.amps.fill(0);
    this.transmitter.addTo(this.amps);
    this.interference.disturb(this.amps, carrierHz, faults);
    toSamples(this.amps, coil);
  }

  /** A block joint: a transmitter of the other type, out of step with the last one. */
  private enter(block: number): void {
    const off = (spread: number): number => spread * (2 * this.random() - 1);
    this.block = block;
    this.transmitter.transmitter = block % 2 === 0 ? "kpt-5" : "kpt-7";
    this.transmitter.carrierHz = this.route.blocks[block].carrierHz * (1 + off(CARRIER_SPREAD));
    this.transmitter.cycleScale = 1 + off(CYCLE_SPREAD);
    this.transmitter.stretchSeconds = off(STRETCH_SPREAD_SECONDS);
    this.transmitter.cyclePosition = this.random();
    this.transmitter.phaseTurns = this.random();
  }
}
