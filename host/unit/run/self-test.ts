import { Size } from "../../../assembly/layout.js";
import { makeConfig } from "../../formats/config/config.js";
import { CodeGenerator } from "../../formats/signal/generator.js";
import { toSamples } from "../../formats/signal/samples.js";
import type { CoreBuild } from "../core/build.js";
import { type CabInputs, restingInputs } from "../core/inputs.js";
import type { CabOutputs } from "../core/outputs.js";
import { Unit } from "../core/unit.js";

interface Step {
  failure: string;
  seconds: number;
  set(inputs: CabInputs, coder: CodeGenerator): void;
  passed(outputs: CabOutputs): boolean;
}

/** Each step begins where the one before it ended. */
const STEPS: readonly Step[] = [
  {
    failure: "does not start on white with the brake released",
    seconds: 1,
    set: (_, coder) => Object.assign(coder, { code: "none" }),
    passed: (outputs) => outputs.aspect === "white" && !outputs.brake && !outputs.whistle,
  },
  {
    failure: "does not decode a red-yellow code",
    seconds: 7,
    set: (_, coder) => Object.assign(coder, { code: "red-yellow", carrierHz: 25, amps: 2, cyclePosition: 0 }),
    passed: (outputs) => outputs.aspect === "red-yellow",
  },
  {
    failure: "does not show red when that code ends",
    seconds: 7,
    set: (_, coder) => Object.assign(coder, { code: "none" }),
    passed: (outputs) => outputs.aspect === "red" && !outputs.brake,
  },
  {
    failure: "does not brake when its inputs stop",
    seconds: 0.4,
    set: (inputs) => Object.assign(inputs, { inputsMissing: true, coilMissing: true }),
    passed: (outputs) => outputs.brake,
  },
];

/** FLT-1: runs a second copy of the core through a short trip with known answers. Returns what failed, if anything. */
export function testCore(build: CoreBuild): string | undefined {
  const unit = new Unit({ config: makeConfig(), seed: 0 }, { build });
  const inputs = restingInputs();
  const coder = new CodeGenerator();
  const amps = new Float64Array(Size.SamplesPerTick);
  for (const step of STEPS) {
    step.set(inputs, coder);
    for (let tick = 0; tick < step.seconds * Size.TicksPerSecond; tick++) {
      coder.addTo(amps.fill(0));
      toSamples(amps, inputs.coil);
      unit.step(inputs);
    }
    if (!step.passed(unit.outputs)) return `the core ${step.failure}. Install alsn again.`;
  }
  return undefined;
}
