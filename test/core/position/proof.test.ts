// When fixes are believed, and how closely. Fixes are averaged over each 50 m, and an average is proven 400 m later.
// With a first fix at 1 m, the first average stands for 26 m and is proven at 451 m.
import { describe, expect, it } from "vitest";
import { buildMap } from "../../../host/index.js";
import { rows } from "./network.js";
import { confirmed, lost, Witness } from "./witness.js";

const drift = (share) => (run) => share * run;

/** The position is found at this distance, and not a metre before. */
function expectFoundAt(witness, metres, ...fixes) {
  expect(witness.to(metres - 1, ...fixes).out.placing).not.toBe("known");
  expect(witness.to(metres, ...fixes).out.placing).toBe("known");
}

describe("MAP-8: an unknown position", () => {
  it("is found after 20 m for the direction and 450 m of agreement", () => {
    expectFoundAt(lost(), 1 + 20 + 450);
  });

  it.each([
    [90, 2, 1, 10],
    [90, 10, 2.5, 10],
    [180, 10, 6, 24],
    [-90, 10, 6, 24],
  ])("at %d km/h, wheels of %d per cent and dilution %d, has the fix's %d m and its allowances", (...row) => {
    const [kmh, percent, dilution, fixMetres] = row;
    const witness = lost({ kmh, percent }).to(471, 0, { dilution });
    // A fix is 0 to 0.4 s late. The wheels have carried it for 425 m, and its first 25 m may hold a drift of 5 %.
    const lateMetres = (kmh / 3.6) * 0.2;
    const errorMetres = fixMetres + Math.abs(lateMetres) + 4.25 * percent + 1.25;
    expect([witness.offMetres, witness.out.positionErrorMetres]).toEqual([lateMetres, Math.round(errorMetres)]);
  });

  it("is not found by running to and fro, which undoes a drift", () => {
    const postOf = (run) => 10_000 + Math.min(run, 600 - run);
    const witness = lost({ postOf, inputs: { controller: 1 } }).to(300);
    witness.trip.set({ speedKmh: -90, inputsMissing: true }).for(0.4).set({ inputsMissing: false });
    expect(witness.to(600).out.placing).not.toBe("known");
  });

  it("is found at the same place by fixes that say how old they are", () => {
    expect(lost().silentTo(100).to(600, 0, { ageSeconds: 2 }).offMetres).toBe(5);
  });

  it("needs the whole distance again on another track, or after a fix beside the track", () => {
    const changed = lost().to(300);
    expectFoundAt(changed, 301 + 470, 0, { track: 1 });
    expect(changed.trip.unit.track).toBe("2");
    expectFoundAt(lost().to(300).to(301, 0, { aside: 50 }), 302 + 450);
  });

  it("forgets a direction that the first fixes gave and did not keep to, and keeps one that they bore out", () => {
    const reversed = lost().to(25, drift(-2)).to(600);
    expect([reversed.out.direction, reversed.offMetres]).toEqual(["increasing", 5]);
    expectFoundAt(lost().to(200).to(400, -1000), 402 + 450);
  });

  it("is not found by fixes that jumped before they were proven", () => {
    expect(lost().to(200).to(1200, 100).out.placing).toBe("not-given");
  });

  it.each([
    [0.5, 2.5],
    [2.5, 3],
    [10, 3.5],
  ])("with wheels of %d per cent, is found by fixes that part from them by up to %d per cent", (percent, most) => {
    const placing = (share) => lost({ percent }).to(471, drift(share / 100)).out.placing;
    expect([most - 0.03, most + 0.03, -most + 0.03, -most - 0.03].map(placing)).toEqual([
      "known",
      "not-given",
      "known",
      "not-given",
    ]);
  });

  it("that was only too vague keeps its route and its direction", () => {
    const witness = confirmed(1000, { track: "2", direction: "decreasing", postOf: (run) => 10_000 - run });
    expect(witness.out).toMatchObject({ placing: "known", positionErrorMetres: 1000 });
    expectFoundAt(witness.moveOff(), witness.run + 451, 0, { track: 1 });
    expect([witness.trip.unit.track, witness.out.direction, witness.offMetres]).toEqual(["2", "decreasing", -5]);
  });
});

describe("MAP-8: a known position", () => {
  it("is narrowed to what is proven, and further once the wheel has been measured over 1 km", () => {
    const witness = new Witness();
    const errors = [450, 451, 701, 951, 1401, 1451, 1501].map((metres) => witness.to(metres).out.positionErrorMetres);
    // 10 m for the fix and 5 m for its delay, a tenth of the way since, and 5 % of the way before, up to 15 m.
    const proven = (sinceMetres, hiddenMetres) => Math.round(15 + sinceMetres / 10 + hiddenMetres);
    expect(errors).toEqual([
      15 + 45,
      proven(425, 1.25),
      proven(424.5, 13.8),
      proven(424.5, 15),
      proven(424.5, 15),
      proven(424.5, 0),
      proven(274.5, 0),
    ]);
  });

  it.each([0.03, -0.03])("makes room for a drift of %d that is yet to show, and takes it for no wear", (share) => {
    const lead = (run) => share * Math.max(0, run - 2000);
    const witness = new Witness().to(2000);
    // Since the proven average, the fixes have strayed by 3 % of 250 m, and 6 m of that may be noise.
    expect(witness.to(2301, lead).out.positionErrorMetres).toBe(Math.round(15 + 27.45 + 7.5 - 6));
    expect(witness.to(2900, lead).out.satellites).toBe("drifted");
  });

  it("is left alone by fixes that are less exact than it", () => {
    const witness = new Witness({ percent: 0.5 }).to(451, 0, { dilution: 6 });
    expect([witness.out.satellites, witness.offMetres, witness.out.positionErrorMetres]).toEqual(["believed", 0, 17]);
  });

  it("needs all 400 m of a new chain, though the wheel has been measured", () => {
    const witness = new Witness().to(1501).silentTo(1700);
    expect([2150, 2151].map((metres) => witness.to(metres).out.satellites)).toEqual(["proving", "believed"]);
  });

  it.each([
    ["short of", 11, 80],
    ["beyond", 10.05, 100 - 80],
  ])("is narrowed %s a kilometre jump of 100 m, though the wheels are nearer the other side", (_, km, metres) => {
    const map = `1 0 limit 120\n1 ${km} link 1 ${km + 0.1}\n1 30 limit 120`;
    const witness = confirmed(300, { map, postOf: (run) => 10_000 + run + metres }).moveOff();
    expect(witness.silentTo(200).to(651).offMetres).toBe(5);
  });
});

describe("MAP-8: a fix", () => {
  it.each([
    [{ dilution: 6 }, "proving"],
    [{ dilution: 6.1 }, "stopped"],
    [{ ageSeconds: 6 }, "proving"],
    [{ ageSeconds: 6.01 }, "stopped"],
    [{ ageSeconds: -0.01 }, "stopped"],
    [{ aside: 20 }, "proving"],
    [{ aside: 21 }, "off-track"],
    [{ track: 1 }, "off-track"],
    [{ track: -1 }, "unused"],
  ])("with %o leaves the satellites %s", (fix, state) => {
    expect(new Witness().silentTo(200).to(360, 0, fix).out.satellites).toBe(state);
  });

  it("that is near no track gives an unknown position nothing", () => {
    expect(lost().to(600, 0, { track: -1 }).out).toMatchObject({ placing: "not-given", satellites: "unused" });
  });

  it("must follow the last within 6 s", () => {
    const witness = new Witness().to(10).silentTo(160);
    expect([witness.out.satellites, witness.trip.tick().out.satellites]).toEqual(["proving", "stopped"]);
  });

  it.each([
    [20.5, "believed"],
    [21, "jumped"],
  ])("that lies %d m from the last average, 25 m on, leaves them %s", (lead, state) => {
    expect(new Witness({ percent: 2 }).to(451).to(452, lead).out.satellites).toBe(state);
  });
});

describe("MAP-8: a drift", () => {
  it.each([0.05, -0.05])(
    "of %d is found when it has left the wheels' 2.5 per cent by twice the noise of 6 m",
    (share) => {
      // That takes 480 m from the first average.
      const witness = new Witness({ percent: 2 });
      expect([550, 551].map((metres) => witness.to(metres, drift(share)).out.satellites)).toEqual([
        "proving",
        "drifted",
      ]);
    },
  );

  it.each([90, -90])("is no steady wear of 2.4 per cent, but is a change of that wear (%d km/h)", (kmh) => {
    const witness = new Witness({ kmh, percent: 2 });
    witness.to(451, drift(0.024));
    const states = witness.trip.events.length;
    expect(
      witness
        .to(4000, drift(0.024))
        .trip.events.slice(states)
        .filter(({ state }) => state === "drifted"),
    ).toEqual([]);
    expect(witness.to(4600, (run) => 96 - 0.024 * (run - 4000)).out.satellites).toBe("drifted");
  });
});

describe("MAP-8, DRV-1: an entry", () => {
  const standing = (witness, entry) => {
    // The last fix comes as the train stands, so that they do not count as stopped.
    witness.trip.speed(0, 4).for(0.6);
    witness.trip
      .set({ entry: entry(witness.out) })
      .for(0.5)
      .press("handle");
    return witness.out.satellites;
  };

  it.each([
    ["another kilometre", 0, () => ({ "train.start_km": 20 }), "proving"],
    ["another kilometre", 100, () => ({ "train.start_km": 20 }), "jumped"],
    ["the same track and direction", 0, () => ({ "train.track": "1", "train.direction": "increasing" }), "believed"],
    ["the unit's own kilometre", 0, ({ km }) => ({ "train.start_km": km }), "believed"],
  ])("of %s, after a last fix %d m out, leaves the satellites as they should be", (_, lead, entry, state) => {
    expect(standing(new Witness().to(451).to(452, lead), entry)).toBe(state);
  });
});

describe("MAP-8: a chain", () => {
  it("measures a jump from its last whole average, so two steps are no way round it", () => {
    expect(new Witness().to(451).to(461, 15).to(462, 30).out.satellites).toBe("jumped");
  });

  it("that is proven goes on narrowing the position under noise that a new one would be refused for", () => {
    const witness = new Witness().to(451).to(951, (run) => 0.04 * (run - 451));
    expect(witness.out.positionErrorMetres).toBe(Math.round(15 + 42.45 + 15));
  });

  it("is not used where it and the position's bounds do not meet", () => {
    expect(new Witness({ percent: 0.5 }).to(451, 33).out.satellites).toBe("elsewhere");
  });

  it("is judged as ever after a first fix beside the track", () => {
    expect(new Witness().to(1, 0, { aside: 50 }).to(452, 25).out.satellites).toBe("believed");
  });

  it.each([
    [30, "believed"],
    [60, "jumped"],
  ])("of %d m before a jump leaves the fixes after it %s: only a whole average is a witness", (metres, state) => {
    expect(new Witness().to(metres, 30).to(600, -20).out.satellites).toBe(state);
  });

  it("of one average is no witness where the position is unknown", () => {
    expect(lost().to(90, 100).to(600).offMetres).toBe(5);
  });

  it("is no longer believed when a new map lacks its track", () => {
    const { trip } = new Witness().to(451);
    trip.unit.changeMap(buildMap(rows("other 0 limit 120\nother 9 limit 120")));
    expect(trip.out).toMatchObject({ placing: "not-given", satellites: "proving" });
  });
});
