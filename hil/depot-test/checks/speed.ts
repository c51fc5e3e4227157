import type { Config } from "../../../host/formats/config/schema.js";
import type { Check } from "../check.js";
import { type Script, wait } from "../observer.js";
import type { TestStand } from "../stand.js";

const SPEED_ERROR_KMH: number = 0.5;

/** 292/LG §17, and the LDz signalling requirements §8.19.2: the brake follows a whistle that has just begun. */
export function expectBrakeAfterWhistle(stand: TestStand): Script {
  const seconds = stand.config.rulebook === "lt" ? 7 : 6;
  return stand.seesAfter("after the whistle", { brake: true }, seconds, seconds);
}

function* expectSpeed(stand: TestStand, kmh: number): Script {
  yield* stand.driveAt(kmh);
  const { speedKmh } = stand.terminals;
  const expected = `${kmh} ± ${SPEED_ERROR_KMH} km/h`;
  stand.note("speed shown", expected, `${speedKmh} km/h`, Math.abs(speedKmh - kmh) <= SPEED_ERROR_KMH);
}

const MEASURING: readonly Check[] = [
  {
    rules: "SPD-10, FLT-2",
    name: "the speed is measured",
    *run(stand: TestStand): Script {
      yield* stand.leaveBlock();
      yield* stand.show("green");
      for (const share of [0.1, 0.5, 0.9]) yield* expectSpeed(stand, Math.round(share * stand.limitKmh()));
    },
  },
  ...["A", "B"].map((name, channel) => ({
    rules: "FLT-2",
    name: `a silent sensor channel ${name} is shown, and the other gives the speed`,
    *run(stand: TestStand): Script {
      yield* stand.show("green");
      stand.sees("before", { fault: false });
      stand.sensors[channel] = false;
      yield* expectSpeed(stand, 15);
      yield* stand.seesAfter("then", { fault: true, brake: false }, 0, 5);
    },
  })),
];

function supervising({ limits }: Config): Check[] {
  return [
    {
      rules: "SPD-13",
      name: "running backwards has its own limit",
      *run(stand: TestStand): Script {
        yield* stand.show("green");
        stand.inputs.reverser = -1;
        yield* stand.driveAt(-5);
        yield* stand.seesFor("backwards on green", { brake: false }, 1);
        const reversingKmh = limits.reversing_kmh ?? (stand.config.rulebook === "lv" ? 40 : 60);
        stand.sees("then", { permittedKmh: stand.limitKmh(reversingKmh) });
        yield* stand.stop();
      },
    },
    {
      rules: "SPD-2, SPD-3, SPD-4",
      name: "overspeed warns, whistles and brakes",
      *run(stand: TestStand): Script {
        yield* stand.leaveBlock();
        const limitKmh = stand.aspectLimitKmh(limits.white_kmh);
        yield* stand.show("white");
        yield* stand.driveAt(limitKmh - 4);
        stand.sees("4 km/h under", { warning: false });
        yield* stand.driveAt(limitKmh - 2);
        stand.sees("2 km/h under", { warning: true, whistle: false });
        yield* stand.driveAt(limitKmh + 2);
        yield* stand.press("handle");
        stand.sees("2 km/h over, handle pressed", { whistle: true });
        yield* stand.driveAt(limitKmh - 1);
        stand.sees("back under", { whistle: false, brake: false });
        stand.kmh = limitKmh + 2;
        yield* stand.seesAfter("over again", { whistle: true }, 0, 1);
        yield* expectBrakeAfterWhistle(stand);
      },
    },
  ];
}

/** Those that show red come last, since under `lv` the next check may have to run a block out. */
function limitsAndModes({ limits }: Config): Check[] {
  return [
    {
      rules: "SPD-6, SPD-9",
      name: "shunting mode begins at standstill only, and shows white",
      switches: ["mode_shunting"],
      *run(stand: TestStand): Script {
        yield* stand.leaveBlock();
        yield* stand.show("green");
        yield* stand.driveAt(5);
        stand.inputs.mode = "shunting";
        yield* stand.seesFor("on the move", { aspect: "green" }, 2);
        yield* stand.stop();
        stand.sees("at standstill", { aspect: "white", permittedKmh: stand.limitKmh(limits.shunting_kmh) });
      },
    },
    {
      rules: "SPD-1",
      name: "each aspect has its limit",
      *run(stand: TestStand): Script {
        yield* stand.leaveBlock();
        for (const [aspect, limitKmh] of [
          ["green", Number.POSITIVE_INFINITY],
          ["white", limits.white_kmh],
          ["yellow", limits.yellow_kmh],
          ["red-yellow", limits.red_yellow_kmh],
          ["red", limits.red_kmh],
        ] as const) {
          yield* stand.show(aspect);
          stand.sees(`on ${aspect}`, { permittedKmh: stand.aspectLimitKmh(limitKmh) });
        }
      },
    },
    {
      rules: "SPD-6, SPD-9",
      name: "shunting mode keeps the limit of red, and ends at once on the move",
      switches: ["mode_shunting"],
      *run(stand: TestStand): Script {
        yield* stand.show("red");
        stand.inputs.mode = "shunting";
        yield* stand.driveAt(5);
        const permittedKmh = Math.min(stand.aspectLimitKmh(limits.red_kmh), stand.limitKmh(limits.shunting_kmh));
        stand.sees("selected on red", { aspect: "white", permittedKmh });
        stand.inputs.mode = "train";
        yield* stand.seesAtOnce("switched back", { aspect: "red" });
      },
    },
    {
      rules: "SPD-7",
      name: "wrong-track mode has its limits",
      switches: ["mode_wrong_track"],
      *run(stand: TestStand): Script {
        yield* stand.leaveBlock();
        stand.inputs.mode = "wrong-track";
        yield* stand.show("green");
        for (const [aspect, aspectKmh, modeKmh] of [
          ["red-yellow", limits.red_yellow_kmh, limits.wrong_track_red_yellow_kmh],
          ["yellow", limits.yellow_kmh, limits.wrong_track_yellow_kmh],
        ] as const) {
          yield* stand.show(aspect);
          stand.sees(`on ${aspect}`, { permittedKmh: stand.limitKmh(stand.aspectLimitKmh(aspectKmh), modeKmh) });
        }
        yield* stand.show("red");
        yield* stand.show("green");
        stand.sees("on green after red", { permittedKmh: stand.limitKmh(limits.wrong_track_after_red_kmh) });
      },
    },
    {
      rules: "SPD-8",
      name: "degraded mode has its own limit, and none by aspect",
      switches: ["degraded"],
      *run(stand: TestStand): Script {
        stand.inputs.degraded = true;
        yield* wait(1);
        yield* stand.show("red-yellow");
        stand.sees("on red-yellow", { permittedKmh: stand.limitKmh(limits.degraded_kmh) });
      },
    },
  ];
}

export function speedChecks(config: Config): Check[] {
  return [...MEASURING, ...supervising(config), ...limitsAndModes(config)];
}
