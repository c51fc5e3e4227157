import { folderSource } from "../../formats/recording/source.js";
import type { CabOutputs } from "../core/outputs.js";
import { KeptPort } from "../link/kept-port.js";
import { ServiceServer } from "./server.js";

/** Offers the recordings in a folder on a service port. A unit that has lost its board cannot vouch for standstill. */
export function servicePort(
  path: string,
  baud: number,
  folder: string,
  outputs: CabOutputs,
  say: (message: string) => void,
): KeptPort {
  const atStandstill = (): boolean => outputs.standstill && !outputs.faults.includes("link");
  const server = new ServiceServer(folderSource(folder), atStandstill, (frame) => port.write(frame));
  const port: KeptPort = new KeptPort(path, baud, { onBytes: (bytes) => server.receive(bytes), say });
  return port;
}
