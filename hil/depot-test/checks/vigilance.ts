import type { AspectName } from "../../../host/formats/names.js";
import type { Check } from "../check.js";
import { type Script, wait } from "../observer.js";
import type { TestStand } from "../stand.js";
import { expectBrakeAfterWhistle } from "./speed.js";

/** Checks run from 10 km/h up. */
const CHECKED_KMH: number = 11;
/** The wheel passes 10 km/h 0.3 s before it reaches CHECKED_KMH, and the unit measures that 0.4 s late. */
const PERIOD_BEGINS_SECONDS: number = 0.1;
const LAMP_SECONDS: number = 5;

/** Starts a period, waits for its lamp and its whistle, and leaves the whistle sounding. */
function* expectCheck(stand: TestStand, fromSeconds: number, toSeconds: number): Script {
  stand.inputs.controller = 1;
  yield* stand.turnAt(CHECKED_KMH);
  yield* wait(PERIOD_BEGINS_SECONDS);
  yield* stand.seesAfter("from 10 km/h", { warning: true }, fromSeconds - LAMP_SECONDS, toSeconds - LAMP_SECONDS);
  yield* stand.seesAfter("after the lamp", { whistle: true }, LAMP_SECONDS, LAMP_SECONDS);
}

/** 292/LG §23. */
function periodic(aspect: AspectName, fromSeconds: number, toSeconds: number, station: boolean = false): Check {
  return {
    rules: "VIG-1, VIG-2",
    name: `a check in ${fromSeconds}–${toSeconds} s on ${aspect}${station ? " in a station" : ""}, answered`,
    switches: station ? ["station"] : [],
    *run(stand: TestStand): Script {
      yield* stand.show(aspect);
      stand.inputs.station = station;
      yield* expectCheck(stand, fromSeconds, toSeconds);
      yield* stand.press("handle");
      stand.sees("handle pressed", { warning: false, whistle: false, brake: false });
    },
  };
}

export function vigilanceChecks(): Check[] {
  return [
    periodic("green", 60, 90),
    periodic("red-yellow", 30, 40),
    periodic("red-yellow", 15, 20, true),
    {
      rules: "VIG-3",
      name: "a stricter aspect asks for an answer on the move only",
      *run(stand: TestStand): Script {
        yield* stand.show("green");
        yield* stand.show("yellow");
        yield* stand.seesFor("yellow at standstill", { whistle: false }, 1);
        yield* stand.driveAt(5);
        yield* stand.show("red-yellow");
        yield* stand.seesAtOnce("red-yellow on the move", { whistle: true });
      },
    },
    {
      rules: "VIG-2, VIG-4",
      name: "a handle held down is shown as stuck, answers nothing, and the brake follows",
      *run(stand: TestStand): Script {
        yield* stand.show("red-yellow");
        stand.inputs.handle = true;
        yield* stand.seesAfter("handle held", { fault: true }, 10, 10);
        yield* expectCheck(stand, 30, 40);
        yield* expectBrakeAfterWhistle(stand);
      },
    },
    {
      rules: "VIG-5",
      name: "an alertness monitor pauses the checks, and starts one for a drowsy driver",
      switches: ["alertness_awake", "alertness_drowsy"],
      *run(stand: TestStand): Script {
        yield* stand.show("red-yellow");
        stand.inputs.alertness = "awake";
        yield* stand.driveAt(CHECKED_KMH);
        yield* stand.seesFor("awake", { warning: false, whistle: false }, 40);
        stand.inputs.alertness = "drowsy";
        yield* stand.seesAtOnce("drowsy", { whistle: true });
      },
    },
  ];
}
