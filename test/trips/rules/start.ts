// BRK-2: whether a start from standstill was the driver's. The unit sees the movement late and by the pulse, so near the
// edges of the requirement either answer is right. This keeps both what is surely allowed and what surely is not.

const TRACTION_SECONDS = 30;
const BUTTON_SECONDS = 120;
/** How far the unit's reckoning of those times, and of the moment of the start, may differ. */
const DOUBT_SECONDS = 2;

function isMeant({ tractionSeconds, buttonSeconds }, seconds, doubt) {
  return seconds - tractionSeconds <= TRACTION_SECONDS + doubt || seconds - buttonSeconds <= BUTTON_SECONDS + doubt;
}

export class Start {
  /** The train has stood, and its next start is still to be judged. */
  armed = false;
  /** On this tick the train has surely passed 2 km/h or 3 m, having surely been short of both at `beganSeconds`. */
  madeNow = false;
  beganSeconds = 0;
  /** The last time at which this start may have been allowed, and may have been a rollaway. */
  allowedSeconds = -Infinity;
  doubtedSeconds = -Infinity;

  constructor(world, outputs, book) {
    Object.assign(this, { world, outputs, book, stood: false, tractionSeconds: -Infinity, buttonSeconds: -Infinity });
    this.sure = { tractionSeconds: -Infinity, buttonSeconds: -Infinity };
  }

  step() {
    const { world, outputs, book, sure } = this;
    const { seconds, train } = world;
    const { heard, pressed } = book;
    if (outputs.standstill && !this.stood) {
      if (!this.armed) this.tractionSeconds = -Infinity;
      if (!this.armed && this.buttonSeconds < this.madeSeconds) this.buttonSeconds = -Infinity;
      sure.tractionSeconds = sure.buttonSeconds = -Infinity;
      this.armed = true;
      this.fromMetres = train.metres;
    }
    this.stood = outputs.standstill;
    if (heard.controller > 0) this.tractionSeconds = seconds;
    if (heard.controller > 0 && !outputs.tractionCut) sure.tractionSeconds = seconds;
    if (pressed.whiteButton && outputs.standstill) this.buttonSeconds = seconds;
    if (pressed.whiteButton && outputs.standstill && !heard.handle && !book.brake) sure.buttonSeconds = seconds;
    if (heard.handle && heard.whiteButton) sure.buttonSeconds = -Infinity;
    this.madeNow = false;
    if (this.armed) this.watchMovement(world);
    const reversersWay = train.cabKmh * heard.reverser > 0;
    if (reversersWay && isMeant(this, seconds, DOUBT_SECONDS)) this.allowedSeconds = seconds;
    // FLT-4: a wheel that spins against the reverser, too gently for that to show, looks like a rollaway.
    if (world.inputs.speedKmh !== 0 && world.inputs.speedKmh * heard.reverser <= 0) this.doubtedSeconds = seconds;
    if (train.cabKmh !== 0 && !(reversersWay && isMeant(sure, seconds, -DOUBT_SECONDS))) this.doubtedSeconds = seconds;
  }

  watchMovement({ seconds, train, inputs, axle }) {
    // FLT-4: a spinning wheel hides how far the train has crept.
    if (axle.creepKmh !== 0) this.fromMetres = train.metres;
    const kmh = Math.abs(train.cabKmh);
    const metres = Math.abs(train.metres - this.fromMetres);
    if (kmh < 1 && metres < 2) this.beganSeconds = seconds;
    this.madeNow = (kmh > 3 && !inputs.driverBrake) || metres >= 3.5;
    this.armed = !this.madeNow;
    if (this.madeNow) this.madeSeconds = seconds;
  }
}
