import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { generate } from "../../host/cli/generate.js";
import { alsn, scratch } from "../support/cli.js";
import { largestError, readCoil, sampled, sine, wav, yellow } from "../support/files.js";

const FLAGS = { carrier: 25, transmitter: "kpt-5", amps: 2, rate: 1000, fullScale: 100 };

/** The lengths in ms, to the nearest 10, for which a signal is on and off. */
function keying(amps) {
  const on = amps.flatMap((_, at) => (at % 10 === 0 ? amps.slice(at, at + 10).some(Boolean) : []));
  const edges = [0, ...on.flatMap((state, at) => (state === on[at + 1] ? [] : at + 1))];
  return edges.slice(1).map((edge, at) => 10 * (edge - edges[at]));
}

describe("alsn generate", () => {
  it("writes each code in turn, with its tones, as plain WAV", async () => {
    const path = join(scratch(), "out.wav");
    const { lines } = alsn([
      "generate",
      "yellow:3.2",
      "none:1",
      "--tone",
      "50:8",
      "--rate",
      "1000",
      "-o",
      path,
      "--json",
    ]);
    expect(lines).toMatchObject([{ t: 0, code: "yellow" }, { t: 3.2, code: "none" }, { t: 4.2 }]);
    const meant = sampled(1000, 4.2, (t) => (t < 3.2 ? yellow(t) : 0) + sine(50, 8, t));
    expect(readFileSync(path).subarray(0, 44)).toEqual(wav(meant).subarray(0, 44));
    expect(largestError((await readCoil(readFileSync(path))).amps, meant)).toBeLessThan(0.002);
  });

  it("keys every code of a transmitter by the table", async () => {
    const codes = ["green:1.86", "yellow:1.86", "red-yellow:1.86", "protective:1.86"];
    const flags = ["--transmitter", "KPT-7", "--carrier", "75", "--rate", "1000", "-o", "-"];
    const { amps } = await readCoil(alsn(["generate", ...codes, ...flags], { encoding: "buffer" }).stdout);
    expect(keying(amps)).toEqual([350, 120, 240, 120, 240, 790, 350, 120, 600, 790, 300, 630, 300, 630, 300, 1560]);
  });

  it.each([
    [["gren"], {}, 'Did you mean "green"?'],
    [["red"], {}, 'use "none"'],
    [["green:-1"], {}, "the length in"],
    [["green:1e9"], {}, "4 GiB at most"],
    [["green"], { transmitter: "kpt-6" }, "Use kpt-5 or kpt-7"],
    [["green"], { amps: 80 }, "would clip"],
    [["green"], { tone: [{ hz: 780, amps: 1 }] }, "Give --rate over 1560"],
    [["green"], { output: "-", json: true }, "cannot share standard output"],
  ])("refuses %j with %j, and writes nothing", async (codes, flags, message) => {
    const output = join(scratch(), "out.wav");
    await expect(generate(codes, { ...FLAGS, output, ...flags })).rejects.toThrow(message);
    expect(existsSync(output)).toBe(false);
  });
});
