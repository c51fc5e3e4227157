import type { Config } from "../../../host/formats/config/schema.js";
import type { Check } from "../check.js";
import { type Script, wait } from "../observer.js";
import type { TestStand } from "../stand.js";

/** Fast enough for silence from both sensors to be impossible. */
const RUNNING_KMH: number = 20;

function* runOnGreen(stand: TestStand): Script {
  yield* stand.show("green");
  yield* stand.driveAt(RUNNING_KMH);
  stand.sees("running", { brake: false, tractionCut: false, fault: false });
}

/** BRK-3. */
function* expectLatch(stand: TestStand): Script {
  yield* stand.cycleKey();
  stand.sees("key off and on, moving", { brake: true });
  yield* stand.stop();
  stand.sees("at standstill", { brake: true });
  yield* stand.cycleKey();
  stand.sees("key off and on, at standstill", { brake: false });
}

function rollaway({ vehicle }: Config, name: string, controller: number, kmh: number): Check {
  const leading = vehicle.role !== "trailing";
  return {
    rules: "BRK-2",
    name: `${name} ${leading ? "brakes" : `does not brake a ${vehicle.role} cab`}`,
    *run(stand: TestStand): Script {
      stand.inputs.controller = controller;
      stand.kmh = kmh;
      yield* leading ? stand.seesAfter("3 km/h", { brake: true }, 0, 1) : stand.seesFor("3 km/h", { brake: false }, 5);
    },
  };
}

const FAULTS: readonly Check[] = [
  {
    rules: "BRK-5",
    name: "a fall of 60 kPa in the brake pipe is shown, and cuts traction",
    *run(stand: TestStand): Script {
      yield* runOnGreen(stand);
      yield* wait(2);
      stand.inputs.brakePipeKpa -= 60;
      yield* stand.seesAtOnce("after the fall", { fault: true, tractionCut: true });
    },
  },
  {
    rules: "FLT-1",
    name: "both speed sensors falling silent brakes",
    *run(stand: TestStand): Script {
      yield* runOnGreen(stand);
      stand.sensors.fill(false);
      yield* stand.seesAfter("no pulses", { fault: true, brake: true }, 5, 6);
    },
  },
  {
    rules: "FLT-1, BRK-3",
    name: "a short loss of the link is ridden through, and a long one latches the brake",
    cutsLink: true,
    *run(stand: TestStand): Script {
      yield* runOnGreen(stand);
      for (const [seconds, brake] of [
        [0.1, false],
        [1, true],
      ] as const) {
        stand.inputs.inputsMissing = true;
        yield* wait(seconds);
        stand.inputs.inputsMissing = false;
        yield* stand.seesFor(`after ${seconds} s of silence`, { brake }, 3);
      }
      yield* expectLatch(stand);
    },
  },
];

export function brakeChecks(config: Config): Check[] {
  const trailing = config.vehicle.role === "trailing";
  return [
    {
      rules: "BRK-1, BRK-3, BRK-6",
      name: "the emergency button brakes, until the key is turned off and on at standstill",
      *run(stand: TestStand): Script {
        yield* runOnGreen(stand);
        stand.inputs.emergencyButton = true;
        yield* stand.seesAtOnce("pressed", { brake: true, tractionCut: true, whistle: false });
        stand.inputs.emergencyButton = false;
        yield* expectLatch(stand);
      },
    },
    rollaway(config, "rolling with no traction", 0, 3),
    rollaway(config, "moving against the reverser", 1, -3),
    {
      rules: "BRK-4",
      name: `moving with the key off ${trailing ? "does not brake a trailing cab" : "brakes"}`,
      *run(stand: TestStand): Script {
        yield* runOnGreen(stand);
        stand.inputs.epvKey = false;
        if (trailing) yield* stand.seesFor("key off", { brake: false }, 12);
        else yield* stand.seesAfter("key off", { brake: true, whistle: false }, 10, 10);
      },
    },
    {
      rules: "BRK-7",
      name: "after a brake, traction stays cut until the controller has been at 0",
      *run(stand: TestStand): Script {
        yield* stand.press("emergencyButton");
        stand.inputs.controller = 1;
        yield* stand.cycleKey();
        yield* stand.seesFor("released at notch 1", { brake: false, tractionCut: true }, 1);
        stand.inputs.controller = 0;
        yield* stand.seesAtOnce("controller at 0", { tractionCut: false });
      },
    },
    ...FAULTS,
  ];
}
