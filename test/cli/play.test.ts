import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { alsn, scratch } from "../support/cli.js";
import { sampled, saved, wav, yellow } from "../support/files.js";

const INPUTS = "time_s,input,value\n0,controller,4\n1,speed_kmh,0\n11,speed_kmh,50\n";
const MAP = "track,km,item,value\n1,0,limit,30\n1,9,limit,30\n";

function play(flags, { coil = wav(sampled(1000, 16, yellow)), inputs = INPUTS } = {}) {
  return alsn(["play", "--coil", saved(coil), "--inputs", "-", ...flags], { input: inputs });
}

describe("alsn play", () => {
  it("SPD-4, REC-5: brakes by its configuration and map, and records a trip that replays to the same lines", () => {
    const folder = join(scratch(), "trips");
    const played = play(["--config", saved("rulebook: lv"), "--map", saved(MAP), "--record", folder, "--json"]);
    const [whistle, brake] = ["whistle", "brake"].map((type) =>
      played.lines.find((line) => line.type === type && line.reason === "overspeed"),
    );
    expect([whistle.t, brake.t]).toEqual([expect.closeTo(7.2, 1), expect.closeTo(13.2, 1)]);
    expect([played.status, played.lines.at(-1)]).toEqual([0, { t: 16, type: "end" }]);
    expect(alsn(["replay", folder, "--json"])).toMatchObject({ status: 0, stdout: played.stdout });
  });

  it("prints a timeline and a summary for people", () => {
    const { stdout } = play([], { inputs: `${INPUTS}12,emergency_button,1` });
    expect(stdout).toMatch(/12\.00 +brake +APPLIED: emergency-button/);
    expect(stdout).toMatch(/Brakes +emergency-button 1/);
  });

  it("refuses a bad file before it prints or records anything", () => {
    const folder = join(scratch(), "trips");
    const { status, stdout, stderr } = play(["--record", folder], { inputs: `${INPUTS}12,hron,1` });
    expect([status, stdout, existsSync(folder)]).toEqual([2, "", false]);
    expect(stderr).toMatch(/^alsn: standard input, line 5: the input "hron" is unknown.*\n$/);
  });

  it("closes its recording when the coil file goes bad part-way", () => {
    const folder = join(scratch(), "trips");
    const coil = wav([...Array(9000).fill(0), Number.NaN], { bits: 32, float: true });
    const { status, lines } = play(["--record", folder, "--json"], { coil });
    expect([status, lines.some(({ type }) => type === "end")]).toEqual([2, false]);
    expect(alsn(["verify", folder]).status).toBe(0);
  });

  it("refuses two readers of standard input", () => {
    expect(play(["--map", "-"]).stderr).toContain("--inputs and --map cannot share standard input");
  });
});
