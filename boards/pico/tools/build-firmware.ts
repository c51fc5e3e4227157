// `npm run build:firmware` writes dist/firmware/pico.uf2.
import { mkdirSync, writeFileSync } from "node:fs";
import { InputError } from "../../../host/formats/errors.js";
import { packagePath } from "../../../host/formats/paths.js";
import { buildFirmware } from "./firmware.js";

const IMAGE: string = "dist/firmware/pico.uf2";

try {
  const image = buildFirmware(packagePath("build/firmware"));
  mkdirSync(packagePath("dist/firmware"), { recursive: true });
  writeFileSync(packagePath(IMAGE), image);
  console.log(`Wrote ${IMAGE}, ${image.length} bytes.`);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(`Cannot build: ${error.message}`);
  process.exitCode = 2;
}
