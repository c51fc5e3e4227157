import { TICK_SECONDS } from "../tick.js";

/** The whistle valve. Unpowered, it whistles its timing chamber empty, and then vents the brake pipe by itself. */
export class Epv {
  /** Once it vents, only the key closes it again. */
  venting: boolean = false;
  private whistledSeconds: number = 0;

  constructor(private readonly delaySeconds: number) {}

  step(whistle: boolean, keyOn: boolean): void {
    this.whistledSeconds = whistle && keyOn ? this.whistledSeconds + TICK_SECONDS : 0;
    this.venting = keyOn && (this.venting || this.whistledSeconds >= this.delaySeconds);
  }
}
