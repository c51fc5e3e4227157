// MAP-8: a satellite receiver on a serial port. The unit only listens, and the core decides what to believe.
import { NmeaReader, type SatelliteFix } from "../../formats/satellite/nmea.js";
import { KeptPort } from "../link/kept-port.js";

export class SatelliteReceiver {
  /** The latest. Of several that arrive at once, the others are stale. */
  fix: SatelliteFix | undefined;
  readonly port: KeptPort;
  private readonly reader: NmeaReader = new NmeaReader();

  constructor(path: string, baud: number, say: (message: string) => void) {
    const onBytes = (bytes: Uint8Array): void => {
      this.fix = this.reader.read(Buffer.from(bytes).toString("latin1")).at(-1) ?? this.fix;
    };
    this.port = new KeptPort(path, baud, { onBytes, say });
  }
}
