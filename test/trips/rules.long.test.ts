// A rule that could not fail would prove nothing, so each is shown a unit whose outputs are spoilt.
import { expect, it } from "vitest";
import { Aspect, Out, Reason } from "../../assembly/layout.js";
import { randomScenario } from "./random/scenario.js";
import { RULES, runTrip } from "./trip.js";

const TRIES = 5;

const always = (slot, value) => (slots) => slots.fill(value, slot, slot + 1);
const add = (slot, value) => (slots) => always(slot, slots[slot] + value)(slots);
const when = (condition, tamper) => (slots) => condition(slots) && tamper(slots);

function neverActs(slots) {
  slots[Out.BrakePowered] = slots[Out.WhistlePowered] = 1;
  slots[Out.TractionCut] = 0;
  slots[Out.PermittedKmh] = 200;
}

function brakes(slots) {
  slots[Out.BrakePowered] = 0;
  slots[Out.Brake] = 1 << Reason.Overspeed;
}

const slow = (slots) => slots[Out.SpeedMetresPerHour] < 9000;
const shows = (aspect) => (slots) => slots[Out.Aspect] === aspect;
const mapped = ({ line }) => line.mapped;
const behindATrain = ({ line }) => line.mapped && line.train_ahead?.kmh === 0;
const lowLimit = ({ line }) => line.mapped && !line.train_ahead && line.limits.some(({ kmh }) => kmh <= 25);

/** For each rule: the spoiling, and the trips that show it. */
const CASES = {
  lampIsNeverMorePermissive: { tamper: always(Out.Aspect, Aspect.Green), fits: behindATrain },
  lampFollowsACleanCode: { tamper: always(Out.Aspect, Aspect.White) },
  lampChangesStraight: { tamper: when(shows(Aspect.RedYellow), always(Out.Aspect, Aspect.Red)), fits: behindATrain },
  lampIsSteadyWhenDisturbed: {
    tamper: when((slots) => !slow(slots), always(Out.Aspect, Aspect.White)),
    health: "disturbed",
  },
  speedIsRight: { tamper: add(Out.SpeedMetresPerHour, 300) },
  aspectLimitsTheSpeed: { tamper: add(Out.PermittedKmh, 1) },
  speedIsNotHeldDown: { tamper: add(Out.PermittedKmh, -1) },
  limitsAreKept: { tamper: neverActs, style: "speeding", fits: lowLimit },
  signalsArePassedSlowly: { tamper: neverActs, style: "speeding", fits: behindATrain },
  positionIsWithinItsError: { tamper: add(Out.PositionDecimetres, 200), fits: mapped },
  sleeperIsStopped: { tamper: neverActs, style: "asleep" },
  checksKeepTheirWindow: { tamper: always(Out.CheckRunning, 0) },
  stricterAspectWhistles: { tamper: always(Out.Whistle, 0), fits: behindATrain },
  brakeHoldsToStandstill: { tamper: when(slow, always(Out.BrakePowered, 1)), style: "speeding" },
  causesBrake: { tamper: always(Out.PermittedKmh, 5), style: "speeding" },
  brakeHasACause: { tamper: brakes },
  carefulDriverIsLeftAlone: { tamper: brakes },
  promptBrakingIsNotTripped: {
    tamper: when(shows(Aspect.White), always(Out.Brake, 1 << Reason.Overspeed)),
    style: "fogbound",
    health: "faulty",
    fits: ({ train, limits, line, faults }) =>
      limits.on_drop === "curve" && train.line_speed_kmh >= 100 && !line.mapped && faults[0].kind === "code-loss",
  },
};

it.each(Object.keys(RULES))("%s catches a broken unit, and names the seed", (name) => {
  const { tamper, style = "careful", health = "clean", fits = () => true } = CASES[name];
  const breaches = [];
  let seed = 0;
  for (let tries = 0; tries < TRIES && breaches.length === 0; ) {
    const trip = randomScenario(++seed);
    if (trip.health !== health || trip.file.driver.style !== style || !fits(trip.file)) continue;
    breaches.push(...runTrip(seed, { rules: { [name]: RULES[name] }, tamper }));
    tries++;
  }
  expect(breaches).toEqual([expect.stringMatching(new RegExp(`^seed ${seed} .* broke ${name} at`))]);
});
