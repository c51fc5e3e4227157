// Every mode, role and aspect against every control. What is expected is written here from the requirements, apart
// from the core's table.
import { describe, expect, it } from "vitest";
import { at, drive } from "../support/drive.js";

const LINE_KMH = 120;
const SHUNTING_KMH = 35;
const BY_ASPECT = { green: LINE_KMH, yellow: 90, "red-yellow": 60, white: 55, red: 20 };
const ON_WRONG_TRACK = { yellow: 50, "red-yellow": 20 };
const limits = { yellow_kmh: 90, white_kmh: 55, shunting_kmh: SHUNTING_KMH };

const STATES = ["train", "shunting", "wrong-track"].flatMap((mode) =>
  ["leading", "trailing", "hauled"].flatMap((role) =>
    [false, true].flatMap((degraded) => Object.keys(BY_ASPECT).map((aspect) => ({ mode, role, degraded, aspect }))),
  ),
);

/** Each is worked for 0.2 s, and put back. */
const CONTROLS = [
  { handle: true },
  { whiteButton: true },
  { whiteButton: true, handle: true },
  { uncodedButton: true },
  { whiteButton: true, handle: true, uncodedButton: true },
  { epvKey: false },
  { reverser: -1 },
  { controller: -1 },
  { driverBrake: true },
  { station: true, horn: true },
  { mode: "train" },
  { mode: "shunting" },
  { mode: "wrong-track" },
  { degraded: true },
  { degraded: false },
];

function expectedKmh({ mode, role, degraded, aspect }) {
  const kmh = [LINE_KMH];
  if (degraded) kmh.push(100);
  if (mode === "shunting") kmh.push(SHUNTING_KMH);
  if (mode === "wrong-track") kmh.push(ON_WRONG_TRACK[aspect] ?? LINE_KMH);
  if (role === "leading" && !degraded && (mode !== "shunting" || aspect === "red")) kmh.push(BY_ASPECT[aspect]);
  return Math.min(...kmh);
}

/** Standing. The aspect comes first, and then the switches. */
function standing({ mode, role, degraded, aspect }) {
  const trip = drive({ config: { vehicle: { role }, limits } }).tick();
  if (aspect !== "white") trip.show(aspect === "red" ? "red-yellow" : aspect);
  if (aspect === "red") trip.show("none");
  return trip.set({ mode, degraded }).tick();
}

/** The white button allows the start, since traction would make a hauled cab a leading one. */
const running = (trip, kmh) => trip.press("whiteButton").speed(kmh, kmh / 20);

function work(trip, control) {
  const before = Object.fromEntries(Object.keys(control).map((name) => [name, trip.inputs[name]]));
  return trip.set(control).for(0.2).set(before).for(0.1);
}

describe.each(STATES)("$mode, $role, degraded $degraded, on $aspect", (state) => {
  const { mode, role, degraded, aspect } = state;
  const kmh = expectedKmh(state);

  it("SPD-1, SPD-6, SPD-7, SPD-8, SPD-15, SPD-16: has its limit, and no control but the uncoded button raises it", () => {
    const trip = standing(state);
    expect(trip.out).toMatchObject({ mode, role, degraded, permittedKmh: kmh });
    const uncoded = aspect === "white" && mode !== "wrong-track";
    for (const control of CONTROLS) {
      const lifted = uncoded && control.uncodedButton ? expectedKmh({ ...state, aspect: "green" }) : kmh;
      expect(work(trip.fork(), control).out.permittedKmh, JSON.stringify(control)).toBe(lifted);
    }
  });

  it("SPD-9, SPD-15, SPD-16, BRK-3: no control on the move puts off an overspeed brake, or releases it", () => {
    const trip = running(standing(state), kmh).speed(kmh + 2, 0);
    const due = at(trip.t - 0.01 + 7);
    trip.for(6);
    if (role === "hauled")
      return expect(trip.for(2).out).toMatchObject({ brake: false, whistle: false, warning: false });
    for (const control of CONTROLS) {
      // LMP-7 gives the button that power, and SPD-8 lets the key make a countdown wait.
      if (control.uncodedButton && aspect === "white") continue;
      const waited = degraded && control.epvKey === false ? 0.2 : 0;
      const tried = work(trip.fork(), control).for(1);
      expect(tried.on("brake"), JSON.stringify(control)).toEqual([at(due + waited)]);
      expect(work(tried, control).out.brakeReasons).toEqual(["overspeed"]);
    }
  });

  it("BRK-1, BRK-2, BRK-4, VIG-2, SPD-8, SPD-15: brakes for what its row supervises, with the key on and off", () => {
    const stood = standing(state);
    const rolling = (inputs) => stood.fork().set(inputs).speed(5);
    const drowsy = (epvKey) => {
      const trip = running(stood.fork(), 5).set({ epvKey, alertness: "drowsy" });
      trip.answers = false;
      return trip.for(10.1).out.brakeReasons;
    };
    const leading = role === "leading";
    expect(rolling({}).out.brake).toBe(leading);
    expect(rolling({ epvKey: false }).out.brake).toBe(leading && !degraded);
    expect(drowsy(true)).toEqual(role === "hauled" ? [] : ["vigilance"]);
    expect(drowsy(false)).toEqual(leading && !degraded ? ["vigilance", "key-off"] : []);
    expect(standing(state).set({ epvKey: false }).press("emergencyButton").out.brakeReasons).toEqual([
      "emergency-button",
    ]);
  });
});
