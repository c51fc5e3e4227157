// The simulated train's satellite receiver, on a pseudo-terminal of its own, for `alsn run --gnss`.
import { openPseudoTerminal } from "./pseudo-terminal.js";

export interface SatellitePort {
  path: string;
  /** Sends what the receiver says now, once however often it is given. */
  send(sentence: string | undefined): void;
  close(): Promise<void>;
}

export async function openSatellitePort(): Promise<SatellitePort> {
  const { path, write, close } = await openPseudoTerminal(() => undefined);
  let last: string | undefined;
  const send = (sentence: string | undefined): void => {
    if (sentence && sentence !== last) write(Buffer.from(sentence));
    last = sentence;
  };
  return { path, send, close };
}
