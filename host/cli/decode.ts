import { Printer } from "../depot/terminal/output.js";
import { makeConfig } from "../formats/config/config.js";
import type { Config } from "../formats/config/schema.js";
import { Unit } from "../unit/core/unit.js";
import { type CoilFlags, openCoil, runCoil } from "./coil-run.js";
import { TimingAdviser } from "./timing-advice.js";

export interface DecodeFlags extends CoilFlags {
  carrier: string;
  json?: boolean;
}

/** The whole core runs, in a standing vehicle, so the lamp is the very one that a cab would show. */
export async function decode(path: string, flags: DecodeFlags): Promise<void> {
  const carrier = (Number(flags.carrier) || "auto") as Config["carrier"];
  const unit = new Unit({ config: makeConfig({ carrier }), seed: 0 });
  const printer = new Printer({ json: flags.json, types: ["aspect", "cycle", "end"] });
  await runCoil(openCoil(path, flags), unit, { printer, timing: new TimingAdviser() });
}
