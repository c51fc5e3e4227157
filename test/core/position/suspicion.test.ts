// Whether fixes that come back are where honest ones would be. proof.test.ts has the distances of a chain.
// A believed chain puts the cab 5 m ahead of its fixes, for their delay at 90 km/h.
import { describe, expect, it } from "vitest";
import { confirmed, lost, Witness } from "./witness.js";

/** Two honest averages differ by this much, and the wheels here by up to this share. */
const HONEST_METRES = 8;
const WEAR = 0.035;
const SIGNALS = (...kms) => `1 0 limit 120\n${kms.map((km) => `1 ${km} signal`).join("\n")}\n1 30 limit 120`;

describe("MAP-8: after a silence, fixes are believed as far out as the wheels can have strayed", () => {
  it.each([
    ["an unmeasured wheel", 90, 0.03, 0],
    ["a wheel measured over 250 m", 90, 0.01, 250],
    ["a wheel measured over 300 m", 90, 0.01, 300],
    ["a wheel measured over 1 km", 90, 0.01, 1000],
    ["a wheel measured backwards", -90, 0.01, 1000],
  ])("on %s", (_, kmh, share, overMetres) => {
    const provenMetres = 26 + overMetres + (overMetres > 0 ? 0.5 : 0);
    const gapMetres = 2026 - provenMetres;
    // From 300 m on the wheel's gain counts as known, to 1 % and the noise of 6 m over that distance.
    const [gain, slack] = overMetres < 300 ? [0, WEAR] : [share, 0.01 + 6 / (overMetres + 0.5)];
    const leeway = (Math.min(WEAR, gain + slack) - Math.max(-WEAR, gain - slack)) / 2;
    const mostMetres = share * provenMetres + (gain + leeway) * gapMetres + HONEST_METRES;
    const stateAt = (lead) =>
      new Witness({ kmh })
        .to(451 + overMetres, (run) => share * run)
        .silentTo(2000)
        .to(2451, lead).out.satellites;
    expect([mostMetres - 0.2, mostMetres + 0.2].map(stateAt)).toEqual(["believed", "elsewhere"]);
  });

  it.each([60, -60])("but a spoof of %d m that began meanwhile leaves the cab within its error", (lead) => {
    const witness = new Witness({ postOf: (run) => 10_000 + run * (1 - lead / 6000) }).to(451).silentTo(3500);
    const { out, offMetres } = witness.to(4000, lead);
    expect(out.satellites).toBe("believed");
    expect(Math.abs(offMetres)).toBeLessThan(out.positionErrorMetres);
    expect(out.positionErrorMetres).toBeLessThan(200);
  });

  it.each([20, -20])("and those that are %d m out leave the bounds all that the wheels allow, each way", (lead) => {
    const witness = new Witness().to(451).silentTo(2000).to(2451, lead);
    // The wheels allow 3.5 % of 2 km. A fix adds 15 m, and the last 425 m add a tenth of theirs.
    expect([witness.offMetres, witness.out.positionErrorMetres]).toEqual([
      expect.closeTo(5, 0),
      expect.closeTo(70 + 15 + 42.5, -0.7),
    ]);
  });

  it("with no position, from the first average of the first chain that had two", () => {
    // A burst too short to tell anything comes first. The chain then begins at 221 m.
    const mostMetres = 0.02 * 246 + HONEST_METRES + WEAR * (1026 - 246);
    const placingAt = (lead) =>
      lost()
        .to(30)
        .silentTo(200)
        .to(400, (run) => 0.02 * run)
        .silentTo(1000)
        .to(1451, lead).out.placing;
    expect([mostMetres - 0.2, mostMetres + 0.2].map(placingAt)).toEqual(["known", "not-given"]);
  });
});

describe("MAP-8: after a jump", () => {
  /** The fixes are `jump` metres out for 100 m, and then `rest`. */
  const returned = (jump, rest) => new Witness().to(451).to(553, jump).to(1005, rest);

  it.each([
    [60, 8, 8],
    [60, 9.3, (9.3 - 5.4) / 2],
    [60, -9.3, (5.4 - 9.3) / 2],
    [60, 9.4, 9.4 / 2],
    [24, -8, -8],
    [23.9, -8, -8 / 2],
    [60, 20, 20 / 2],
    [60, -20, -20 / 2],
  ])("of %d m, fixes that stay %d m out move the cab by %d m", (jump, rest, metres) => {
    // They are taken whole within 8 m, if two thirds of the jump are undone. Within a quarter of the wheels' 5.4 m more,
    // the bounds take in all that the wheels allow. Otherwise they take in the place where honest fixes would be.
    const witness = returned(jump, rest);
    expect([witness.out.satellites, witness.offMetres]).toEqual(["believed", expect.closeTo(metres + 5, 0.8)]);
  });

  it("fixes that stay over 20 m out are not used, and widen nothing that others have borne out", () => {
    const witness = returned(60, 20.1);
    expect([witness.out.satellites, witness.offMetres]).toEqual(["jumped", 5]);
    const far = new Witness({ percent: 2 }).to(451).to(1000, 200);
    expect(far.out.positionErrorMetres).toBe(15 + 20);
  });

  it("fixes that kept their offset through a silence do not gain by it", () => {
    const witness = new Witness().to(451).to(903, 30).silentTo(2000).to(2451, 30);
    expect(witness.out.satellites).toBe("elsewhere");
  });

  it("a spike that ended in a silence is remembered too", () => {
    const witness = new Witness().to(451).to(470, 40).silentTo(2000).to(2030, 40).silentTo(2200).to(2651, 40);
    expect(witness.out.satellites).toBe("elsewhere");
  });
});

it("MAP-8: fixes that drifted, and then keep their offset, are not believed", () => {
  const witness = new Witness({ percent: 2 }).to(551, (run) => 0.05 * run).to(1100, 27.5);
  expect([witness.out.satellites, witness.offMetres]).toEqual(["drifted", 0]);
});

describe("MAP-7, MAP-8: a start that only the driver vouches for", () => {
  const errorOf = (witness) => witness.out.positionErrorMetres;

  it.each([1, -1])("agrees with fixes within its own 15 m and their 8, and else makes room for them (%d)", (side) => {
    // The wheels add 2.5 % of the first 26 m, and the delay of a fix at this speed 10 m.
    const [near, far] = [33.6, 33.7].map((lead) => new Witness({ percent: 2 }).to(451, side * lead));
    expect([near.out.satellites, errorOf(near)]).toEqual(["believed", 24]);
    expect([far.out.satellites, errorOf(far)]).toEqual(["elsewhere", Math.round(33.7 + side * 5 + 24.75)]);
  });

  it("is borne out by the first 50 m of fixes, though they then drift and jump", () => {
    const witness = new Witness({ percent: 2 }).to(600, (run) => 0.08 * run).to(1200, -3000);
    expect([witness.out.placing, errorOf(witness)]).toEqual(["known", 15 + 24]);
  });

  it("makes room after a restart too", () => {
    const witness = confirmed(20, { percent: 2 }).moveOff();
    expect(errorOf(witness.to(600, 200))).toBeGreaterThan(200);
  });

  it.each([
    [100, "honest", false, 0],
    [30, "honest", false, 0],
    [100, "false", true, 200],
  ])("after %d m of %s fixes, makes room for false ones: %s", (metres, _, room, lead) => {
    expect(errorOf(new Witness({ percent: 2 }).to(metres, lead).silentTo(300).to(751, 200)) > 200).toBe(room);
  });

  it.each([
    ["at a signal", 10.15, false],
    ["far from any", 20, true],
  ])("after a joint %s, makes room for false fixes: %s", (_, km, room) => {
    const witness = new Witness({ percent: 2, map: SIGNALS(km), code: "green" }).silentTo(150).joint();
    expect(errorOf(witness.silentTo(300).to(751, 200)) > 200).toBe(room);
  });

  it("is not borne out by a code that changes under a standing train", () => {
    const witness = confirmed(20, { percent: 2, map: SIGNALS(10), code: "green" });
    witness.trip.for(6).show("yellow");
    expect(errorOf(witness.moveOff().to(600, 200))).toBeGreaterThan(200);
  });

  it.each([3000, -3000])("is unknown as soon as fixes put the cab %d m away", (lead) => {
    expect(new Witness({ percent: 2 }).to(451, lead).trip.tick().out.placing).toBe("too-vague");
  });

  it("gives way to the fixes once two joints side with them", () => {
    const witness = new Witness({ percent: 2, map: SIGNALS(10.9, 11.5), code: "green", postOf: (run) => 10_300 + run });
    expect(witness.to(600).joint().to(1200).out.satellites).toBe("elsewhere");
    expect([witness.joint().to(1500).out.satellites, witness.offMetres]).toEqual(["believed", 5]);
  });
});

describe("MAP-7, MAP-8: when three joints disagree with the map", () => {
  const overruled = (run) => {
    const witness = new Witness({ percent: 2, map: SIGNALS(12.5), code: "green" });
    for (const metres of [200, 800, 1400]) run(witness, metres).joint();
    expect(run(witness, 1650).out.placing).toBe("joints-disagree");
    return witness;
  };

  it("fixes that vouched for the position do not give it again", () => {
    expect(overruled((witness, metres) => witness.to(metres)).to(2200).out.placing).toBe("joints-disagree");
  });

  it("fixes that had no part in it find it anew, wherever it is", () => {
    const witness = overruled((witness, metres) => witness.silentTo(metres)).to(2121, 700);
    expect([witness.out.placing, witness.offMetres]).toEqual(["known", 705]);
  });
});
