import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { alsn, scratch } from "../../support/cli.js";
import { sampled, saved, sine, wav } from "../../support/files.js";
import { passFiles, surveyOf, WITHIN_METRES } from "./lines.js";

/** 30 m/s from the start, under green of one strength whose transmitter changes at each joint. */
function playFiles(pass, joints) {
  const [KPT5, KPT7] = [
    [1.6, 0.35, 0.47, 0.69, 0.81, 1.03],
    [1.86, 0.35, 0.47, 0.71, 0.83, 1.07],
  ];
  const coil = sampled(1000, 130, (t) => {
    const block = joints.filter((metres) => metres <= 30 * t).length;
    const [cycle, ...edges] = block % 2 === 0 ? KPT5 : KPT7;
    const place = (t + 0.37 * pass * (block + 1)) % cycle;
    return edges.filter((edge) => edge <= place).length % 2 === 0 ? sine(25, 3, t) : 0;
  });
  const sentences = sampled(1, 130, (t) => {
    const clock = new Date(t * 1000).toISOString().slice(11, 19).replaceAll(":", "");
    const body = `GPGGA,${clock}.00,57${((30 * t * 60) / 111_360).toFixed(5).padStart(8, "0")},N,02400.00000,E,1,09,0.9,20,M,20,M,,`;
    return `$${body}*${Buffer.from(body)
      .reduce((sum, byte) => sum ^ byte)
      .toString(16)
      .toUpperCase()
      .padStart(2, "0")}\r\n`;
  });
  const inputs = "time_s,input,value\n0,speed_kmh,108\n0,controller,4\n";
  return ["--coil", saved(wav(coil)), "--inputs", saved(inputs), "--gnss", saved(sentences.join(""))];
}

describe("MAP-9: alsn survey", () => {
  it.each([
    ["sound track", 1, false, true],
    ["worn track, worn wheels and faulty satellites", 2, true, true],
    ["recordings with no waveform, and so no fixes", 3, false, false],
  ])("places every signal from five simulated passes, and invents none: %s", async (_, seed, hostile, waveform) => {
    const { errors, invented } = await surveyOf(scratch(), passFiles(seed, hostile), waveform);
    expect([errors.length, invented]).toEqual([7, 0]);
    expect(Math.max(...errors)).toBeLessThan(waveform ? WITHIN_METRES : 2 * WITHIN_METRES);
  });

  it("drafts from trips that play made with no map, counts a copy once, and spares a finished map", () => {
    const folder = scratch();
    const [trips, draft] = [join(folder, "trips"), join(folder, "new/draft.csv")];
    for (const pass of [0, 1, 2]) {
      alsn(["play", ...playFiles(pass, [1000, 1900, 3100]), "--record", trips, "--record-key", join(folder, "key")]);
    }
    const trip = readdirSync(trips).find((name) => name.endsWith(".alsn"));
    copyFileSync(join(trips, trip), join(trips, "copy.alsn"));
    const { status, lines, stderr } = alsn(["survey", trips, "-o", draft, "--json"]);
    expect([status, lines.at(-1)]).toMatchObject([0, { type: "end", passes: 3, basis: "satellites" }]);
    expect(stderr).toContain("A person must add the limits");
    const signals = [1, 1.9, 3.1].map((km) => ({
      km: expect.toSatisfy((found) => Math.abs(found - km) < 0.03),
      passes: 3,
    }));
    expect(lines.filter(({ item }) => item === "signal")).toMatchObject(signals);
    expect(alsn(["map", draft, "--json"]).lines.flatMap(({ kind }) => kind ?? [])).toEqual(["no-limit"]);

    const finished = `${readFileSync(draft)}1,0,limit,100\n`;
    writeFileSync(draft, finished);
    expect([alsn(["survey", trips, "-o", draft]).status, readFileSync(draft, "utf8")]).toEqual([2, finished]);
  });
});
