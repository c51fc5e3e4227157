// The rest of the core should not depend on how a code is read. This is all that it sees of the receiver.
import { Code, Transmitter } from "../layout";

/** What the receiver tells the rest of the core after each tick. */
export class Reception {
  /** The code that the lamp may show. The delay of 292/LG §12.8 has already passed. */
  code: Code = Code.None;
  /** That code is red-yellow on the evidence of the protective code alone, which never lifts red. */
  protective: bool = false;

  /** The code of a transmitter cycle recognised on this tick, else Code.None. The fields below describe it. */
  cycleCode: Code = Code.None;
  cycleTransmitter: Transmitter = Transmitter.Unknown;
  cycleCarrierHz: i32 = 0;
  /** RMS rail current during its pulses. */
  cycleAmps: f32 = 0;
  cycleProtective: bool = false;
  /** Its pulses and the short gaps between them, pulse first; 0 where it has fewer. */
  readonly cycleMillis: StaticArray<i32> = new StaticArray<i32>(5);
}
