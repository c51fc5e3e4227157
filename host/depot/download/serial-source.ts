import { BAUD } from "../../formats/link/messages.js";
import { MAX_SERVICE_BODY_BYTES } from "../../formats/link/service.js";
import type { RecordingSource } from "../../formats/recording/source.js";
import { printable } from "../../formats/text/printable.js";
import { KeptPort } from "../../unit/link/kept-port.js";
import { openLaptopPort } from "../laptop-port.js";
import { ServiceClient } from "./client.js";

const BITS_PER_BYTE: number = 10;
const TURNAROUND_MS: number = 300;
/** Long enough to put a pulled cable back. */
const GIVE_UP_MS: number = 10_000;

/** The recordings of the unit whose service port is at the other end of this one. */
export async function openSerialSource(path: string, baud: number = BAUD): Promise<RecordingSource> {
  const repeatMs = TURNAROUND_MS + (1.2 * 1000 * MAX_SERVICE_BODY_BYTES * BITS_PER_BYTE) / baud;
  const patience = { repeatMs, giveUpMs: Math.max(GIVE_UP_MS, Math.ceil((3 * repeatMs) / 1000) * 1000) };
  const client = new ServiceClient(printable(path), (frame) => port.write(frame), patience);
  const port: KeptPort = new KeptPort(path, baud, {
    open: openLaptopPort,
    onBytes: (bytes) => client.receive(bytes),
    say: (message) => process.stderr.write(`alsn: ${message}\n`),
  });
  await port.open();
  return Object.assign(client, { close: () => port.close() });
}
