// BRK-2: whether a start from standstill was the driver's. The unit sees the movement late and by the pulse, so near the
// edges of the requirement either answer is right. This keeps both what is surely allowed and what surely is not.

const TRACTION_SECONDS = 30;
const BUTTON_SECONDS = 120;
/** How far the unit's reckoning of those times, and of the moment of the start, may differ. */
const DOUBT_SECONDS = 2;

export class Start {
  /** The train has stood, and its next start is still to be judged. */
  armed = false;
  /** Metres from where it stood. */
  metres = 0;
  /** The last time at which this start may have been allowed, and may have been a rollaway. */
  allowedSeconds = -Infinity;
  doubtedSeconds = -Infinity;

  constructor({ world, outputs, book }) {
    Object.assign(this, { world, outputs, book, stood: false, tractionSeconds: -Infinity, buttonSeconds: -Infinity });
    this.sure = { tractionSeconds: -Infinity, buttonSeconds: -Infinity };
  }

  step() {
    const { world, outputs, book, sure } = this;
    const { seconds, train } = world;
    const { heard, pressed } = book;
    if (outputs.standstill && !this.stood) {
      if (!this.armed) this.tractionSeconds = this.buttonSeconds = -Infinity;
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
    if (!this.armed) return;
    this.metres = train.metres - this.fromMetres;
    const reversersWay = train.cabKmh * heard.reverser > 0;
    const meant = ({ tractionSeconds, buttonSeconds }, doubt) =>
      seconds - tractionSeconds <= TRACTION_SECONDS + doubt || seconds - buttonSeconds <= BUTTON_SECONDS + doubt;
    if (reversersWay && meant(this, DOUBT_SECONDS)) this.allowedSeconds = seconds;
    if (train.cabKmh !== 0 && !(reversersWay && meant(sure, -DOUBT_SECONDS))) this.doubtedSeconds = seconds;
  }
}
