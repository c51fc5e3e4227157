// A measured speed is not always the train's: wheels slip and slide, and sensors fail. So the rest of the core is given
// bounds, which close on the measured speed while a train could run like that. grip.ts keeps them for wheel pulses,
// and ready-made.ts for a speed that another device has measured.
import { Forces } from "./forces";

/** All speeds are negative when moving backwards. */
export abstract class SpeedBounds {
  /** The fastest that the train can be going. Limits, curves and standstill go by this. */
  kmh: f64 = 0;
  /** The speed that distance is counted by, and by how much the true speed can be more forwards or backwards. */
  likelyKmh: f64 = 0;
  forwardsDoubtKmh: f64 = 0;
  backwardsDoubtKmh: f64 = 0;
  /** The measured speed is not believed. */
  slipping: bool = false;
  /** The wheel is slower than the train can be, or silent. */
  sliding: bool = false;
  /** The wheel has just lost speed and regained it: a slide that was too short to be followed. */
  dipped: bool = false;
  /** FLT-1: it has been impossible for too long. */
  lost: bool = false;

  /** For the driver and the recorder. */
  get shownKmh(): f64 {
    return this.kmh;
  }

  /** Starts afresh from a speed that is taken on trust. */
  abstract accept(measuredKmh: f64): void;

  /** One tick with a measurement. */
  abstract judge(measuredKmh: f64, forces: Forces): void;

  /** The least that the unit's own brake slows the train by. */
  protected abstract brakedKmhPerSecond(forces: Forces): f64;

  /** With no measurement the brake is on. Standstill, and so its release, waits until it must have stopped the train. */
  reckon(forces: Forces, seconds: f64): void {
    this.close(copysign(max(0, abs(this.kmh) - this.brakedKmhPerSecond(forces) * seconds), this.kmh));
    this.doubtEitherWay(abs(this.kmh));
  }

  protected close(kmh: f64): void {
    this.kmh = kmh;
    this.likelyKmh = kmh;
    this.doubtEitherWay(0);
  }

  protected doubtEitherWay(kmh: f64): void {
    this.forwardsDoubtKmh = kmh;
    this.backwardsDoubtKmh = kmh;
  }
}
