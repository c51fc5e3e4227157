import { Size } from "../../assembly/layout.js";
import type { CodeName } from "../../host/formats/names.js";
import { CodeGenerator } from "../../host/formats/signal/generator.js";
import { toSamples } from "../../host/formats/signal/samples.js";
import type { ActiveFaults } from "../scenarios/faults.js";
import type { Line, Wear } from "../scenarios/line.js";
import { Interference } from "./interference.js";
import type { Route } from "./route.js";
import { heavyWear, soundWear } from "./wear.js";

/** The current in the rails under the coils. */
export class RailCurrent {
  /** How the code of the cab's block departs from the table. */
  wear: Wear | undefined;

  private readonly transmitter: CodeGenerator = new CodeGenerator();
  private readonly interference: Interference;
  private readonly amps: Float64Array = new Float64Array(Size.SamplesPerTick);
  /** The natural logarithm of how many times the current grows along a block. */
  private readonly growth: number;
  private block: number = -1;
  private carrierScale: number = 1;

  constructor(
    private readonly line: Line,
    private readonly route: Route,
    private readonly random: () => number,
  ) {
    this.interference = new Interference(line.noise_amps, random);
    this.growth = Math.log(line.exit_amps / line.entry_amps);
  }

  /** Writes one tick of coil samples. */
  fill(coil: Int16Array, metres: number, block: number, code: CodeName | undefined, faults: ActiveFaults): void {
    if (block !== this.block) this.enter(block);
    const { fromMetres, toMetres } = this.route.blocks[block];
    const { carrierHz } = this.route.sections.at(metres);
    const along = Math.min(Math.max((metres - fromMetres) / (toMetres - fromMetres), 0), 1);
    this.transmitter.code = code ?? "none";
    this.transmitter.carrierHz = carrierHz * this.carrierScale;
    this.transmitter.amps = faults["weak-code"]?.amps ?? this.line.entry_amps * Math.exp(this.growth * along);
    this.amps.fill(0);
    this.transmitter.addTo(this.amps);
    this.interference.disturb(this.amps, carrierHz, faults);
    toSamples(this.amps, coil);
  }

  /** A block joint: a transmitter of the other type, out of step with the last one. */
  private enter(block: number): void {
    const { transmitter, random } = this;
    const wear = this.route.blocks[block].wear ?? (this.line.worn ? heavyWear(random) : soundWear(random));
    this.wear = wear;
    this.block = block;
    this.carrierScale = 1 + wear.carrier_percent / 100;
    transmitter.transmitter = block % 2 === 0 ? "kpt-5" : "kpt-7";
    transmitter.cycleScale = 1 + wear.cycle_percent / 100;
    transmitter.stretchSeconds = wear.stretch_ms / 1000;
    transmitter.firstStretchSeconds = wear.first_pulse_ms / 1000;
    transmitter.lagSeconds = wear.lag_ms / 1000;
    transmitter.cyclePosition = random();
    transmitter.phaseTurns = random();
  }
}
