// Compiles the baseline with the core's own options, and plays rails to it.
import { readFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import { packagePath } from "../../host/formats/paths.js";

const CODES = [undefined, "red-yellow", "yellow", "green"];

async function compile() {
  const { targets } = JSON.parse(readFileSync(packagePath("asconfig.json"), "utf8"));
  const config = JSON.stringify({ entries: ["index.ts"], targets });
  const folder = packagePath("test/bench/baseline");
  let wasm: Uint8Array;
  const { error, stderr } = await asc.main(["--target", "release", "--baseDir", folder], {
    readFile: (name) => (name.endsWith("asconfig.json") ? config : readFileSync(`${folder}/${name}`, "utf8")),
    writeFile(name, bytes) {
      if (name.endsWith(".wasm")) wasm = bytes;
    },
  });
  if (error) throw new Error(`The baseline does not compile: ${stderr}`);
  return wasm;
}

export async function buildBaseline() {
  const wasm = await compile();
  const module = new WebAssembly.Module(wasm);
  const abort = () => {
    throw new Error("The baseline trapped");
  };

  function start() {
    const { exports } = new WebAssembly.Instance(module, { env: { abort } });
    return { ...exports, coil: new Int16Array(exports.memory.buffer, exports.coilAddress(), 10) };
  }

  function listen(rail) {
    const { coil, step, lamp } = start();
    const samples = rail.samples();
    const heard = { lamps: [], cycles: [] };
    let shown = 0;
    for (let first = 0; first < samples.length; first += coil.length) {
      for (let n = 0; n < coil.length; n++) coil[n] = samples[first + n];
      const pulses = step();
      const t = first / 1000;
      if (pulses > 0) heard.cycles.push({ t, code: CODES[pulses] });
      if (lamp() === shown) continue;
      heard.lamps.push({ t, aspect: CODES[lamp()] ?? (shown === 1 ? "red" : "white") });
      shown = lamp();
    }
    return heard;
  }

  return { wasm, start, listen };
}
