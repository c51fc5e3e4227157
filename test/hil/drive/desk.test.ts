import { describe, expect, it } from "vitest";
import { ACTIONS, FAULT_SWITCHES } from "../../../hil/drive/actions.js";
import { DrivenTrip } from "../../../hil/drive/driven-trip.js";
import { makeScenario } from "../../../hil/simulator/load.js";
import { Cab } from "../../../host/unit/cab.js";
import { Mailbox } from "../../../host/unit/display/mailbox.js";

const SET_OFF = [...Array(8).fill("controller-up"), "brake-less", "brake-less"];

/** A driven trip with no page, on the real core, as fast as it runs. */
function atTheDesk(scenario = {}) {
  const trip = new DrivenTrip(makeScenario(scenario));
  const cab = new Cab(trip.simulation.unit, [trip]);

  const wait = (seconds) => {
    for (let tick = 0; tick < seconds * 100 && !trip.over; tick++) cab.tick(trip.nextInputs());
    return trip.view();
  };
  const act = (...actions) => {
    for (const action of actions) trip.desk.hear(action);
    return wait(0.5);
  };
  return { act, wait };
}

describe("the desk", () => {
  it("holds the train until it is driven, and drives nothing by itself", () => {
    const { act, wait } = atTheDesk();
    expect(wait(60)).toMatchObject({ runMetres: 0, cab: { aspect: "green", brake: false }, outcome: undefined });
    act(...SET_OFF);
    expect(wait(20).cab.speedKmh).toBeGreaterThan(20);
  });

  it("stops each lever at its ends", () => {
    const { act } = atTheDesk();
    const often = (...actions) => act(...actions.flatMap((action) => Array(16).fill(action))).controls;
    expect(often("controller-up", "brake-more")).toMatchObject({ controller: 8, brake: 1 });
    expect(often("controller-down", "brake-less")).toMatchObject({ controller: -8, brake: 0 });
    expect(often("controller-down").controller).toBe(-8);
  });

  it("turns each selector through its positions", () => {
    const { act } = atTheDesk();
    const positions = (name) => [1, 2, 3].map(() => act(name).controls[name]);
    expect(positions("reverser")).toEqual([0, -1, 1]);
    expect(positions("mode")).toEqual(["shunting", "wrong-track", "train"]);
    expect(positions("degraded")).toEqual([true, false, true]);
  });

  it("BRK-1, BRK-3: loses no tap, however short, and the key releases the brake", () => {
    const { act, wait } = atTheDesk();
    wait(2);
    const { cab } = act("emergency-down", "emergency-up");
    expect(cab).toMatchObject({ brakeReasons: ["emergency-button"], advice: "cycle-key" });
    expect(act("key", "key").cab.brake).toBe(false);
  });

  it("lets go of the buttons when the page is gone", () => {
    const { act } = atTheDesk();
    expect(act("handle-down", "horn-down").controls).toMatchObject({ handle: true, horn: true });
    expect(act("page-gone")).toMatchObject({ held: [], controls: { handle: false, horn: false } });
  });

  it("keeps no backlog of actions, and does the latest", () => {
    const { act } = atTheDesk();
    expect(act(...Array(10_000).fill("horn-down"), "horn-up").held).toEqual([]);
  });

  it("LMP-6: changes red to white with one button", () => {
    const { act, wait } = atTheDesk();
    act("signal-red");
    expect(wait(10)).toMatchObject({ cab: { aspect: "red-yellow" }, signal: { aspect: "red" } });
    act("code-loss");
    expect(wait(10).cab.aspect).toBe("red");
    expect(act("white-down", "white-up").cab.aspect).toBe("white");
  });
});

describe("the fault switches", () => {
  const peakAmps = ({ coilAmps }) => Math.max(...coilAmps);
  const quietShare = ({ coilAmps }) => coilAmps.filter((amps) => Math.abs(amps) < 0.3).length / coilAmps.length;
  const SIGNS = {
    "signal-red": (view) => view.cab.aspect === "red-yellow",
    "code-loss": (view) => view.cab.aspect === "white" && view.railCode === undefined,
    "weak-code": (view) => view.cab.aspect === "white" && view.railCode === "green" && view.cycle === undefined,
    tone: (view) => quietShare(view) < 0.3,
    mains: (view) => peakAmps(view) > 40,
    impulses: (view) => peakAmps(view) > 8,
    "wheel-sensor": (view) => view.cab.faults.includes("speed-disagreement"),
    "wheel-sensors": (view) => view.cab.faults.includes("speed-sensor") && view.cab.brake,
    "link-loss": (view) => view.cab.faults.includes("link") && view.cab.aspect === undefined,
    "pipe-rupture": (view) => view.cab.faults.includes("brake-pipe"),
  };

  it.each(FAULT_SWITCHES)("%s acts on the train, and switches off again", (fault) => {
    const { act, wait } = atTheDesk();
    const shows = () => Array.from({ length: 8 }, () => wait(1)).some(SIGNS[fault]);
    act(...SET_OFF);
    wait(20);
    expect(shows()).toBe(false);
    expect(act(fault).injected).toEqual([fault]);
    expect(shows()).toBe(true);
    expect(act(fault).injected).toEqual([]);
  });
});

describe("a scenario with a person at the desk", () => {
  it("keeps the line's faults, and drops the driver's and the time limit", () => {
    const faults = ["code-loss", "emergency-button", "key-off"].map((kind) => ({ kind, at_s: 1 }));
    const { wait } = atTheDesk({ seconds: 5, driver: { style: "wedged", dozes_at_s: 1 }, faults });
    expect(wait(30)).toMatchObject({ injected: ["code-loss"], cab: { brake: false, faults: [] }, outcome: undefined });
  });

  it("shows the train ahead once it is in sight, and ends in a collision", () => {
    const line = { train_ahead: { at_km: 0.85 } };
    const { act, wait } = atTheDesk({ line });
    expect(act("degraded", "key", ...SET_OFF).trainAheadMetres).toBeUndefined();
    expect(wait(30).trainAheadMetres).toBeLessThan(800);
    expect(wait(120)).toMatchObject({ outcome: "collision", trainAheadMetres: 0 });
  });

  it("has a longest view that fits the mailbox", () => {
    const long = "\u0001".repeat(100);
    const { act } = atTheDesk({
      vehicle: { type: long, number: long, cab: long },
      driver: { id: long, name: long },
      train: { number: long, track: long },
      line: { blocks: [{ signal: long }] },
    });
    const view = act(...ACTIONS.filter((action) => !action.endsWith("-up")));
    const text = JSON.stringify({ ...view, coilAmps: view.coilAmps.map(() => -99.99) });
    const mailbox = new Mailbox();
    mailbox.write(text);
    expect(mailbox.read().text).toBe(text);
  });
});
