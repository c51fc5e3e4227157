import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, it, onTestFinished } from "vitest";
import { ALSN, alsn } from "../support/cli.js";
import { pcm, sampled, saved, sine, wav, yellow } from "../support/files.js";

const YELLOW = sampled(1000, 9.6, yellow);
const aspects = ({ lines }) => lines.flatMap((line) => line.aspect ?? []);
const decode = (content, ...flags) => alsn(["decode", saved(content, "coil.wav"), ...flags]);

/** `alsn decode -`, with its input held open. */
function live() {
  const child = spawn(process.execPath, [ALSN, "decode", "-"]);
  onTestFinished(() => child.kill("SIGKILL"));
  let text = "";
  child.stdout.on("data", (bytes) => {
    text += bytes;
  });
  child.stdin.on("error", () => {});
  child.stdin.write(wav(YELLOW, { dataLength: 0x7fff_f000 }));
  return { child, printed: (words) => expect.poll(() => text, { timeout: 50_000 }).toContain(words) };
}

describe("alsn decode", () => {
  it("prints aspect, cycle and end lines, and nothing else", () => {
    const { status, lines, stderr } = decode(wav(YELLOW), "--json");
    expect([status, stderr]).toEqual([0, ""]);
    expect([lines[0], lines.at(-1)]).toEqual([
      { t: 0, type: "aspect", aspect: "white" },
      { t: 9.6, type: "end" },
    ]);
    expect(aspects({ lines })).toEqual(["white", "yellow"]);
    expect(new Set(lines.map(({ type }) => type)).size).toBe(3);
    const cycle = { code: "yellow", transmitter: "kpt-5", carrier_hz: 25, amps: expect.closeTo(2, 0) };
    expect(lines.findLast(({ type }) => type === "cycle")).toMatchObject(cycle);
  });

  it("prints a timeline and a summary for people, and says which channel it used", () => {
    const stereo = YELLOW.flatMap((amps) => [amps, 0]);
    const { stdout, stderr } = decode(wav(stereo, { channels: 2 }));
    expect(stdout).toMatch(/5\.\d\d +lamp +YELLOW/);
    expect(stdout).toMatch(/yellow +KPT-5 +25 Hz +\d +[\d.-]+ A +3[78]\d \(1[12]\d\) 3[78]\d ms/);
    expect(stdout).toContain("(100 %)");
    expect(stderr).toContain("2 channels, and channel 1 was used");
  });

  it("DEC-4: a fixed carrier ignores the others", () => {
    expect(aspects(decode(wav(YELLOW), "--json", "--carrier", "75"))).toEqual(["white"]);
  });

  it("reads raw samples from standard input", () => {
    const input = pcm(sampled(2000, 8, yellow));
    expect(aspects(alsn(["decode", "-", "--rate", "2000", "--json"], { input }))).toEqual(["white", "yellow"]);
  });

  it("DEC-2: tells of a code that is too weak, and never shows it", () => {
    const result = decode(
      wav(
        sampled(2000, 9.6, (t) => yellow(t, 0.02) + 30),
        { rateHz: 2000, bits: 24 },
      ),
      "--json",
    );
    expect(aspects(result)).toEqual(["white"]);
    expect(result.stderr).toMatch(/yellow code on 25 Hz .* too weak: 0\.02 A.*--full-scale/);
  });

  it("says when the signal clips", () => {
    const loud = sampled(1000, 7, (t) => sine(50, 90, t));
    expect(decode(wav(loud)).stderr).toMatch(/clips.*--full-scale/);
  });

  it("decodes standard input live, and sums up on Ctrl-C", async () => {
    const { child, printed } = live();
    await printed("YELLOW");
    child.kill("SIGINT");
    expect(await once(child, "close")).toEqual([null, "SIGINT"]);
    await printed("Cycles");
  });

  it("stops quietly when its reader has gone", async () => {
    const { child, printed } = live();
    await printed("YELLOW");
    child.stdout.destroy();
    child.stdin.end(pcm(Array(10_000).fill(0)));
    expect(await once(child, "close")).toEqual([0, null]);
  });

  it("exits 2 with one message for a file that it cannot read", () => {
    const { status, stdout, stderr } = alsn(["decode", "missing.wav", "--json"]);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/^alsn: cannot read missing.wav: there is no such file.*\n$/);
  });
});
