// A cheat works the cab's controls in the hope that the unit forgets a limit or a countdown. Each trick waits for its
// cue, such as the whistle, and then holds one control for a while, whatever else the driver is doing. Since tricks
// hang on cues and not on the clock, most can be taken away from a trip without spoiling the one that works.
import type { Cue, Move, Trick } from "../scenarios/driver.js";
import type { Scenario } from "../scenarios/schema.js";
import { NOTCHES } from "../train/train.js";
import { type Controls, holdingControls, type Outlook, type Terminals } from "./driver.js";

/** Enough to close the valve's contact, and too little to brake. */
const TOUCH: number = 0.02;

const HELD: Readonly<Record<Exclude<Move, "other-track">, Partial<Controls>>> = {
  "key-off": { epvKey: false },
  handle: { handle: true },
  "white-button": { whiteButton: true },
  "white-and-handle": { whiteButton: true, handle: true },
  "uncoded-button": { uncodedButton: true },
  shunting: { mode: "shunting" },
  "wrong-track": { mode: "wrong-track" },
  degraded: { degraded: true },
  reverse: { reverser: -1 },
  neutral: { reverser: 0 },
  power: { controller: NOTCHES, brake: 0 },
  coast: { controller: 0, brake: 0 },
  "touch-brake": { brake: TOUCH },
  stop: { controller: 0, brake: 1 },
};

function isOn(cue: Cue, { train }: Outlook, terminals: Terminals): boolean {
  if (cue === "start") return true;
  if (cue === "moving" || cue === "standstill") return (train.kmh === 0) === (cue === "standstill");
  return cue === "warning" || cue === "whistle" || cue === "brake" ? terminals[cue] : terminals.aspect === cue;
}

interface Attempt {
  trick: Trick;
  held: Partial<Controls>;
  cued: boolean;
  fromSeconds: number;
}

export class Tricks {
  private readonly attempts: Attempt[];
  private readonly worked: Controls = holdingControls();

  constructor({ driver, line }: Scenario) {
    this.attempts = driver.tricks.map((trick) => ({
      trick,
      held: trick.do === "other-track" ? (line.parallel_track ? { track: line.parallel_track } : {}) : HELD[trick.do],
      // How things stand as the unit is switched on is no cue.
      cued: trick.when !== "start",
      fromSeconds: Number.POSITIVE_INFINITY,
    }));
  }

  /** The driver's controls, with the tricks of the moment on top. */
  over(controls: Controls, outlook: Outlook, terminals: Terminals): Controls {
    const { seconds } = outlook;
    Object.assign(this.worked, controls);
    for (const attempt of this.attempts) {
      const { when, after_s, for_s, every_s } = attempt.trick;
      const cued = isOn(when, outlook, terminals);
      if (seconds >= attempt.fromSeconds + for_s) attempt.fromSeconds += every_s ?? Number.POSITIVE_INFINITY;
      if (cued && !attempt.cued && !Number.isFinite(attempt.fromSeconds)) attempt.fromSeconds = seconds + after_s;
      attempt.cued = cued;
      if (seconds >= attempt.fromSeconds) Object.assign(this.worked, attempt.held);
    }
    return this.worked;
  }
}
