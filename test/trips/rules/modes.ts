// Modes and roles: when they change, and what a cab that does not lead is spared.
import { TICK } from "./rule.js";

/** A unit may take a switch in on the next tick. */
const LATE_SECONDS = 2.5 * TICK;

/** SPD-9. */
export function modeFollowsTheSwitch({ world, outputs, book, count }) {
  const { inputs } = world;
  let switched = { mode: "train", degraded: false };
  let { mode, degraded } = switched;
  let wrongSeconds = 0;
  return () => {
    if (!inputs.inputsMissing && (inputs.mode !== switched.mode || inputs.degraded !== switched.degraded)) {
      switched = { mode: inputs.mode, degraded: inputs.degraded };
      if (!outputs.standstill) count("mode switches turned on the move");
    }
    if (outputs.standstill || mode === "shunting" || switched.mode === "wrong-track") mode = switched.mode;
    if (outputs.standstill || !switched.degraded) degraded = switched.degraded;
    const waits = mode !== switched.mode || degraded !== switched.degraded;
    const right = book.mode === mode && book.degraded === degraded;
    wrongSeconds = right && waits === book.states.includes("mode-waiting") ? 0 : wrongSeconds + TICK;
    if (wrongSeconds <= LATE_SECONDS) return undefined;
    if (right) return waits ? "the cab does not say that a change of mode waits" : "the cab says that a mode waits";
    return `the mode is ${book.mode}${book.degraded ? ", degraded" : ""}, not ${mode}${degraded ? ", degraded" : ""}`;
  };
}

/** SPD-15. */
export function roleSparesTheCab({ scenario, outputs, book, count }) {
  let { role } = scenario.config.vehicle;
  let wrongSeconds = 0;
  if (role !== "leading") count(`${role} cabs`);
  return () => {
    if (role === "hauled" && book.heard.controller > 0) role = "leading";
    wrongSeconds = book.role === role ? 0 : wrongSeconds + TICK;
    if (wrongSeconds > LATE_SECONDS) return `the cab is supervised as a ${book.role} one, not a ${role} one`;
    if (role === "hauled" && outputs.whistle) return "a hauled cab whistles";
    if (role === "leading" || !book.brakeApplied) return undefined;
    const [reason] = outputs.brakeReasons;
    // FLT-1: a unit with no inputs can heed neither the button nor the controller.
    if (book.faults.includes("link")) return undefined;
    const spared = role === "hauled" ? reason !== "emergency-button" : reason === "rollaway" || reason === "key-off";
    return spared ? `a ${role} cab was braked for ${reason}` : undefined;
  };
}

/** SPD-6, SPD-8, SPD-13: each mode's limit holds in any other mode too. */
export function modeLimitsTheSpeed({ scenario, outputs, book, count }) {
  const { rulebook, train } = scenario.config;
  const degradedKmh = train.kind === "freight" ? 80 : 100;
  const reversingKmh = rulebook === "lv" ? 40 : 60;
  let reversed = false;
  return () => {
    const { permittedKmh } = outputs;
    const shunting = book.mode === "shunting";
    if (shunting && book.aspect !== "white") return `the lamp shows ${book.aspect} in shunting mode`;
    // SPD-15: a hauled cab only records.
    if (book.role === "hauled") return undefined;
    if (shunting && permittedKmh > 60) return `${permittedKmh} km/h is permitted in shunting mode`;
    if (book.degraded && permittedKmh > degradedKmh) return `${permittedKmh} km/h is permitted in degraded mode`;
    // SPD-13 holds outside shunting mode.
    if (outputs.speedKmh > -3 || shunting) return undefined;
    if (!reversed) count("trains run backwards");
    reversed = true;
    return permittedKmh > reversingKmh ? `${permittedKmh} km/h is permitted backwards` : undefined;
  };
}
