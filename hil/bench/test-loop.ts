import { Size } from "../../assembly/layout.js";
import type { CodeName } from "../../host/formats/names.js";
import { CodeGenerator } from "../../host/formats/signal/generator.js";
import { toSamples } from "../../host/formats/signal/samples.js";
import { type CabInputs, restingInputs } from "../../host/unit/core/inputs.js";
import type { Stimulus } from "./bench-board.js";

const CODES: readonly CodeName[] = ["green", "yellow", "red-yellow"];
/** Ten KPT-5 cycles. */
const TICKS_PER_CODE: number = 16 * Size.TicksPerSecond;

/** A vehicle that stands on a depot's test loop, which sends each code in turn. Nobody touches the controls. */
export class TestLoop implements Stimulus {
  private readonly inputs: CabInputs = restingInputs();
  private readonly coder: CodeGenerator = Object.assign(new CodeGenerator(), { carrierHz: 25, amps: 2 });
  private readonly amps: Float64Array = new Float64Array(Size.SamplesPerTick);
  private ticks: number = 0;

  step(): CabInputs {
    this.coder.code = CODES[Math.floor(this.ticks++ / TICKS_PER_CODE) % CODES.length];
    this.coder.addTo(this.amps.fill(0));
    toSamples(this.amps, this.inputs.coil);
    return this.inputs;
  }
}
