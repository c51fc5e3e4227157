import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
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

  it("names a transmitter and its current only if a code is sent", () => {
    const said = (code) => alsn(["generate", code, "--tone", "50:2", "-o", join(scratch(), "out.wav")]).stdout;
    expect(said("green:1")).toContain(": KPT-5, 25 Hz, 2 A, sampled");
    expect(said("none:1")).toContain(": no code, sampled");
  });

  it("keys every code of a transmitter by the table", async () => {
    const codes = ["green:1.86", "yellow:1.86", "red-yellow:1.86", "protective:1.86"];
    const flags = ["--transmitter", "KPT-7", "--carrier", "75", "--rate", "1000", "-o", "-"];
    const { amps } = await readCoil(alsn(["generate", ...codes, ...flags], { encoding: "buffer" }).stdout);
    expect(keying(amps)).toEqual([350, 120, 240, 120, 240, 790, 350, 120, 600, 790, 300, 630, 300, 630, 300, 1560]);
  });

  it("DEC-3: keys a worn code as its options say", async () => {
    const wear = ["--tempo", "25", "--stretch", "5", "--first-stretch", "-30"];
    const args = ["generate", "yellow:2", ...wear, "--carrier", "75", "--rate", "1000", "-o", "-"];
    expect(keying((await readCoil(alsn(args, { encoding: "buffer" }).stdout)).amps)).toEqual([450, 170, 490, 890]);
  });

  it("DEC-9: adds each interference that is asked for, and repeats it for one seed", async () => {
    const made = async (flags) => {
      const output = join(scratch(), "out.wav");
      await generate(["green:2"], { ...FLAGS, output, ...flags });
      return readFileSync(output, "latin1");
    };
    const quiet = vi.spyOn(process.stdout, "write").mockImplementation((_, done) => done());
    onTestFinished(() => quiet.mockRestore());
    const kinds = [{}, { lag: 30 }, { carrierOffset: 1 }, { noise: 0.5 }, { noise: 0.5, seed: 2 }, { mains: 20 }];
    kinds.push({ mains: 20, flicker: { percent: 10 } }, { wanderingTone: [{ hz: 29, amps: 4 }] });
    kinds.push({ joints: { minSeconds: 0.5, maxSeconds: 1 } }, { bounce: { percent: 30 } });
    expect(new Set(await Promise.all([...kinds, ...kinds].map(made))).size).toBe(kinds.length);
  });

  it.each([
    [["gren"], {}, 'Did you mean "green"?'],
    [["red"], {}, 'use "none"'],
    [["green:-1"], {}, "the length in"],
    [["green:1e9"], {}, "4 GiB at most"],
    [["green"], { transmitter: "kpt-6" }, "Use kpt-5 or kpt-7"],
    [["green"], { amps: 80 }, "would clip"],
    [["green"], { tone: [{ hz: 780, amps: 1 }] }, "Give --rate over 1560"],
    [["green"], { noise: 15 }, "would clip"],
    [["green"], { stretch: 70, firstStretch: 50 }, "closes a gap of green"],
    [["red-yellow"], { stretch: -230 }, "leaves nothing of a pulse"],
    [["green"], { flicker: { percent: 10 } }, "Add --mains"],
    [["green"], { output: "-", json: true }, "cannot share standard output"],
  ])("refuses %j with %j, and writes nothing", async (codes, flags, message) => {
    const output = join(scratch(), "out.wav");
    await expect(generate(codes, { ...FLAGS, output, ...flags })).rejects.toThrow(message);
    expect(existsSync(output)).toBe(false);
  });
});
