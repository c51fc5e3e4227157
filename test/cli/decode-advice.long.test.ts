import { describe, expect, it } from "vitest";
import { alsn } from "../support/cli.js";
import { pcm, sampled, saved, sine, wav, yellow } from "../support/files.js";

const YELLOW = sampled(1000, 9.6, yellow);
const aspects = ({ lines }) => lines.flatMap((line) => line.aspect ?? []);
const decode = (content, ...flags) => alsn(["decode", saved(content, "coil.wav"), ...flags]);

describe("the advice of alsn decode", () => {
  it.each([
    [
      "another channel",
      wav(
        YELLOW.flatMap((amps) => [0, 0, amps]),
        { channels: 3 },
      ),
      [],
      "--channel 3",
    ],
    ["another carrier", wav(YELLOW), ["--carrier", "75"], "Set the carrier to 25"],
    ["another rate", pcm(sampled(2000, 8, yellow)), ["--rate", "8000"], "Give --rate 2000"],
    ["a transmitter far off", wav(sampled(1000, 10, (t) => (t % 0.62 < 0.18 ? sine(25, 2, t) : 0))), [], "% short"],
  ])("says where a code that it did not find is: %s", (_, content, flags, advice) => {
    const result = decode(content, "--json", ...flags);
    expect([result.status, aspects(result)]).toEqual([0, ["white"]]);
    expect(result.stderr).toContain(advice);
  });

  it("offers the difference of two coils in antiphase, and reads it", () => {
    const pair = wav(
      YELLOW.flatMap((amps) => [amps, -amps]),
      { channels: 2 },
    );
    expect(decode(pair).stderr).toMatch(/antiphase.*half the current.*--channel 1-2/);
    const { lines, stderr } = decode(pair, "--channel", "1-2", "--json");
    expect([stderr, lines.findLast(({ type }) => type === "cycle").amps]).toEqual(["", expect.closeTo(4, 0)]);
  });

  it("decodes a slow capture, and names the carriers that it cannot hold", () => {
    const result = decode(wav(sampled(100, 9.6, yellow), { rateHz: 100 }), "--json");
    expect(aspects(result)).toEqual(["white", "yellow"]);
    expect(result.stderr).toContain("cannot hold the 50 Hz or 75 Hz carrier");
  });

  it("DEC-3: tells people and scripts of a block whose timing is drifting", () => {
    const long = wav(sampled(1000, 12, (t) => (t % 0.8 < 0.23 + 0.04 ? sine(25, 2, t) : 0)));
    expect(decode(long).stdout).toMatch(/DRIFTING in 1 of 1 .*\n.*the pulses are [34]\d ms long \(limit 60 ms\)/);
    const { lines, stderr } = decode(long, "--json");
    expect(stderr).toContain("the timing is drifting");
    expect(lines.at(-1).drift).toMatchObject([{ code: "red-yellow", near: ["pulses_ms"], beyond: [] }]);
  });
});
