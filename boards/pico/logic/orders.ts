// What the unit has last asked of the board. docs/link-protocol.md has the frame that brings it.

export enum Aspect {
  White,
  Red,
  RedYellow,
  Yellow,
  Green,
}

export enum Flag {
  WhistlePowered = 1,
  BrakePowered = 2,
  TractionAllowed = 4,
  Chime = 8,
  Warning = 16,
  Fault = 32,
  LampTest = 64,
}

/** Until a unit says otherwise: 168 counts on the smallest wheel, 600 mm, so that the guard never overrates a speed. */
const SMALLEST_COUNT_HUNDREDTH_MM: i32 = 1122;
const USUAL_FULL_SCALE_AMPS: i32 = 100;

export class Orders {
  /** They come from a unit that is connected. Otherwise they are the safe state. */
  live: bool = false;
  aspect: i32 = Aspect.White;
  flags: i32 = Flag.Fault;
  speedTenthKmh: i32 = 0;
  permittedKmh: i32 = 0;

  // The briefing for the guard.
  countHundredthMm: i32 = SMALLEST_COUNT_HUNDREDTH_MM;
  coilFullScaleAmps: i32 = USUAL_FULL_SCALE_AMPS;
  hauled: bool = false;

  /** The safe state after a lost connection. The next unit may be another, so the briefing goes too. */
  cancel(): void {
    this.live = false;
    this.aspect = Aspect.Red;
    this.flags = Flag.Fault;
    this.speedTenthKmh = 0;
    this.permittedKmh = 0;
    this.countHundredthMm = SMALLEST_COUNT_HUNDREDTH_MM;
    this.coilFullScaleAmps = USUAL_FULL_SCALE_AMPS;
    this.hauled = false;
  }
}
