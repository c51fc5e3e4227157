// Run by `npm version`: keeps the core that is being released, so that its recordings replay in every later release.
import { copyFileSync } from "node:fs";
import { RELEASED_CORES } from "../host/depot/recordings/released-cores.js";
import { packagePath } from "../host/formats/paths.js";
import { builtInCore } from "../host/unit/core/build.js";

copyFileSync(packagePath("dist/core.wasm"), packagePath(`${RELEASED_CORES}/${builtInCore().sha256}.wasm`));
