import type { Config } from "../../../host/formats/config/schema.js";
import type { AspectName } from "../../../host/formats/names.js";
import type { Check } from "../check.js";
import type { Script } from "../observer.js";
import type { TestStand } from "../stand.js";
import { expectChange } from "./codes.js";

function codeLost(rule: string, before: AspectName, after: AspectName): Check {
  return {
    rules: `${rule}, LMP-4, LMP-5`,
    name: `${after} and a chime when the code is lost after ${before}`,
    *run(stand: TestStand): Script {
      yield* stand.show(before);
      yield* expectChange(stand, { code: "none" }, after);
      stand.sees("with the change", { chime: true });
      yield* stand.seesAfter("then", { chime: false }, 0, 2);
    },
  };
}

/** Regulation 724 §1031. */
const BLOCK_AFTER_RED: Check = {
  rules: "SPD-12",
  name: "green after red keeps 40 km/h",
  *run(stand: TestStand): Script {
    yield* stand.show("red");
    yield* stand.show("green");
    stand.sees("on green after red", { permittedKmh: stand.aspectLimitKmh(40) });
  },
};

export function lampChecks({ limits, rulebook }: Config): Check[] {
  return [
    codeLost("LMP-2", "green", "white"),
    codeLost("LMP-2", "yellow", "white"),
    {
      rules: "LMP-7",
      name: "the uncoded button gives white the line's speed, until a code comes",
      switches: ["uncoded_button"],
      *run(stand: TestStand): Script {
        yield* stand.leaveBlock();
        yield* stand.show("white");
        yield* stand.press("uncodedButton");
        stand.sees("pressed", { aspect: "white", permittedKmh: stand.limitKmh() });
        yield* stand.show("white");
        stand.sees("after a code", { permittedKmh: stand.aspectLimitKmh(limits.white_kmh) });
      },
    },
    codeLost("LMP-3", "red-yellow", "red"),
    {
      rules: "LMP-3",
      name: "the protective code does not lift red",
      *run(stand: TestStand): Script {
        yield* stand.show("red");
        yield* stand.send({ code: "protective" });
        yield* stand.seesFor("protective code", { aspect: "red" }, 10);
      },
    },
    {
      rules: "LMP-6",
      name: "the white button and the handle change red to white",
      *run(stand: TestStand): Script {
        yield* stand.show("red");
        yield* stand.press("whiteButton");
        stand.sees("the button alone", { aspect: "red" });
        yield* stand.press("whiteButton", "handle");
        stand.sees("both", { aspect: "white", permittedKmh: stand.aspectLimitKmh(limits.red_kmh) });
      },
    },
    ...(rulebook === "lv" ? [BLOCK_AFTER_RED] : []),
  ];
}
