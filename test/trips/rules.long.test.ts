// A rule that could not fail would prove nothing, so each is shown a unit whose outputs are spoilt.
import { expect, it } from "vitest";
import { Aspect, Fault, Mode, Out, Reason, Role } from "../../assembly/layout.js";
import { shrink } from "./shrink.js";
import { judge, RULES } from "./trip.js";

const always = (slot, value) => (slots) => slots.fill(value, slot, slot + 1);
const add = (slot, value) => (slots) => always(slot, slots[slot] + value)(slots);
const when = (condition, tamper) => (slots, context) => condition(slots, context) && tamper(slots);
const permits = (kmh) => always(Out.PermittedKmh, kmh);

function neverBrakes(slots) {
  slots[Out.BrakePowered] = slots[Out.WhistlePowered] = 1;
  slots[Out.TractionCut] = 0;
}

function neverActs(slots) {
  neverBrakes(slots);
  slots[Out.PermittedKmh] = 200;
}

function brakes(slots) {
  slots[Out.BrakePowered] = 0;
  slots[Out.Brake] = 1 << Reason.Overspeed;
}

const slow = (slots) => slots[Out.SpeedMetresPerHour] < 9000;
const shows = (aspect) => (slots) => slots[Out.Aspect] === aspect;
const after = (seconds) => (_, context) => context.world.seconds > seconds;

const blocks = [{ length_m: 1000, count: 3 }];
const STOP = { on_drop: "curve", at_red: "stop" };
const trip = ({ line, ...rest } = {}) => ({
  seconds: 400,
  train: { line_speed_kmh: 80 },
  line: { blocks, ...line },
  ...rest,
});
/** Yellow, red-yellow, and then a red signal. */
const behind = ({ line, ...rest } = {}) => trip({ line: { train_ahead: { at_km: 2.9 }, ...line }, ...rest });
const speeding = (more) => ({ driver: { style: "speeding", ...more } });
const passing = (more) => ({ driver: { passes_red_after_s: 2, ...more } });
const fault = (kind, more) => ({ faults: [{ kind, ...more }] });
const bridge = { limits: [{ from_km: 1.5, to_km: 1.6, kmh: 25 }] };

/** For each rule: the trip, and the spoiling. */
const CASES = {
  lampIsNeverMorePermissive: [behind(), always(Out.Aspect, Aspect.Green)],
  lampFollowsACleanCode: [trip(), always(Out.Aspect, Aspect.White)],
  lampChangesStraight: [behind(), when(shows(Aspect.RedYellow), always(Out.Aspect, Aspect.Red))],
  lampIsSteadyWhenDisturbed: [trip(fault("mains")), when(after(40), always(Out.Aspect, Aspect.White)), "disturbed"],
  onlyTheDriverPutsOutRed: [behind(passing()), when(shows(Aspect.Red), always(Out.Aspect, Aspect.White))],
  speedIsRight: [trip(), add(Out.SpeedMetresPerHour, 600)],
  slideHidesNoSpeed: [
    trip(fault("wheel-slide", { at_s: 60, for_s: 4 })),
    (slots, { world }) => always(Out.SpeedMetresPerHour, world.inputs.speedKmh * 1000)(slots),
  ],
  standstillIsTrue: [trip(), always(Out.Standstill, 1)],
  modeFollowsTheSwitch: [trip(fault("shunting", { at_s: 40 })), when(after(40), always(Out.Mode, Mode.Shunting))],
  roleSparesTheCab: [trip({ vehicle: { role: "trailing" } }), always(Out.Role, Role.Leading)],
  modeLimitsTheSpeed: [trip(fault("shunting")), add(Out.PermittedKmh, 1)],
  aspectLimitsTheSpeed: [
    trip({ limits: STOP, ...speeding(), ...fault("code-loss", { at_km: 1 }) }),
    when(shows(Aspect.White), (slots) => slots[Out.SpeedMetresPerHour] > 61_000 && permits(79)(slots)),
    "faulty",
  ],
  redLimitHolds: [behind(passing({ changes_red_to_white: true })), when(shows(Aspect.White), permits(60))],
  fortyHoldsAfterRed: [
    behind({ rulebook: "lv", ...passing(), line: { train_ahead: { at_km: 2.9, waits_s: 260, kmh: 60 } } }),
    when(shows(Aspect.Green), permits(80)),
  ],
  lostCodeRaisesNothing: [
    behind({ limits: { yellow_kmh: 40 }, ...fault("code-loss", { at_km: 0.3 }) }),
    when(shows(Aspect.White), permits(60)),
    "faulty",
  ],
  uncodedIsEarned: [trip(), when(shows(Aspect.White), always(Out.Uncoded, 1))],
  speedIsNotHeldDown: [trip(), add(Out.PermittedKmh, -1)],
  limitsAreKept: [trip({ line: bridge, ...speeding() }), neverActs],
  signalsArePassedSlowly: [behind(speeding()), neverActs],
  trainStopsShortOfRed: [
    behind({ limits: STOP, driver: { style: "cheating" } }),
    when(shows(Aspect.RedYellow), (slots) => neverBrakes(slots) ?? permits(20)(slots)),
  ],
  redWithoutAStopBrakes: [
    behind({ limits: STOP, line: { mapped: false }, driver: { style: "cheating" } }),
    neverBrakes,
  ],
  positionIsWithinItsError: [trip(), add(Out.PositionDecimetres, 200)],
  positionIsNotGivenUp: [trip(), when(after(40), always(Out.PositionErrorMetres, -1))],
  sleeperIsStopped: [trip({ driver: { style: "asleep" } }), neverActs],
  checksKeepTheirWindow: [trip(), always(Out.CheckRunning, 0)],
  stricterAspectWhistles: [behind(), always(Out.Whistle, 0)],
  overspeedBrakes: [trip(speeding()), permits(5)],
  noControlEndsTheWhistle: [
    trip({
      line: { ...bridge, parallel_track: "2" },
      ...speeding({ tricks: [{ when: "whistle", after_s: 3, do: "other-track" }] }),
    }),
    when((_, { world }) => world.inputs.track === "2", permits(100)),
  ],
  unansweredCheckBrakes: [trip({ driver: { style: "asleep" } }), always(Out.BrakePowered, 1)],
  keyOffBrakes: [trip(speeding({ tricks: [{ after_s: 30, do: "key-off", for_s: 4, every_s: 5 }] })), neverBrakes],
  faultsBrake: [trip(fault("wheel-sensors")), (slots) => neverBrakes(slots) ?? always(Out.Faults, 0)(slots), "faulty"],
  brakeReleasesByTheRule: [
    trip(speeding({ tricks: [{ when: "brake", do: "power", for_s: 100 }] })),
    always(Out.TractionCut, 0),
  ],
  rollawayBrakes: [
    trip({
      line: { blocks: [{ gradient: -8 }] },
      faults: [{ kind: "driver-asleep" }, { kind: "brakes-released", at_s: 5 }],
    }),
    neverBrakes,
  ],
  brakeHasACause: [trip(), brakes],
  onlyARuptureIsReported: [trip(), when(after(40), always(Out.Faults, 1 << Fault.BrakePipe))],
  carefulDriverIsLeftAlone: [trip(), brakes],
  promptBrakingIsNotTripped: [
    trip({
      limits: STOP,
      line: { mapped: false },
      driver: { style: "fogbound" },
      ...fault("code-loss", { at_km: 1.2 }),
    }),
    when((slots) => shows(Aspect.White)(slots) && !slow(slots), always(Out.Brake, 1 << Reason.Overspeed)),
    "faulty",
  ],
};

it.each(Object.keys(RULES))("%s passes the unit, and catches a broken one", (name) => {
  const [file, tamper, health = "clean"] = CASES[name];
  const rules = { [name]: RULES[name] };
  expect(judge({ file, health }, { rules })).toEqual([]);
  expect(judge({ file, health }, { rules, tamper })).toMatchObject([
    { text: expect.stringContaining(`broke ${name} at`) },
  ]);
});

it("SPD-16: of a cheat's many tricks, shrinking keeps the one that fools a unit", () => {
  const fooling = { when: "whistle", after_s: 2, do: "key-off" };
  const tricks = [
    { when: "moving", do: "white-button", every_s: 9 },
    { ...fooling, every_s: 3 },
    { when: "whistle", do: "uncoded-button" },
    { after_s: 50, do: "handle" },
  ];
  const file = trip({ line: bridge, ...speeding({ tricks }), ...fault("mains") });
  // This unit gives up for good once its key has been turned under the whistle.
  const fooled = new WeakSet();
  const tamper = (slots, { world }) => {
    if (!world.inputs.epvKey && world.train.kmh > 20) fooled.add(world);
    if (fooled.has(world)) neverActs(slots);
  };
  const [breach] = judge({ file, health: "clean" }, { tamper, rules: { limitsAreKept: RULES.limitsAreKept } });
  const short = shrink({ file, health: "clean" }, breach, { tamper }).file;
  expect([short.driver.tricks, short.faults, short.line.limits]).toEqual([[fooling], [], bridge.limits]);
  expect(short.seconds).toBeLessThan(150);
});
