import { expect, it } from "vitest";
import { alsn } from "../support/cli.js";
import { sampled, sine, wav, yellow } from "../support/files.js";

const RATES_HZ = [1000, 1200, 1600, 2000, 4000, 8000, 10_000, 11_025, 12_000, 16_000, 22_050, 44_100, 48_000, 96_000];
/** The usual frequencies, and ones that fall on a carrier when samples are simply dropped. */
const TONES_HZ = [420, 475, 480, 525, 580, 720, 780, 4500, 4975, 5025, 5075, 5500];

function decoded(rateHz, signal) {
  const input = wav(sampled(rateHz, 12.8, signal), { rateHz });
  return alsn(["decode", "-", "--json"], { input }).lines;
}

it.each(RATES_HZ)("DEC-8: tonal track circuits recorded at %d Hz leave a code of 1.2 A steady", (rateHz) => {
  const tones = TONES_HZ.filter((hz) => hz < rateHz / 2);
  const keyed = (t) => tones.reduce((sum, hz, at) => sum + ((t * (at % 2 ? 8 : 12)) % 1 < 0.5 ? sine(hz, 5, t) : 0), 0);
  const lines = decoded(rateHz, (t) => yellow(t, 1.2) + keyed(t));
  expect(lines.flatMap((line) => line.aspect ?? [])).toEqual(["white", "yellow"]);
  expect(lines.filter(({ type }) => type === "cycle").length).toBeGreaterThanOrEqual(7);
});

it.each(RATES_HZ)("DEC-7, DEC-8: tones of 60 A keyed like a code and recorded at %d Hz are no code", (rateHz) => {
  const hz = TONES_HZ.filter((tone) => tone % 100 !== 0 && tone % 25 === 0 && tone < rateHz / 2).at(-1);
  const lines = decoded(rateHz, (t) => ((t % 1.6) % 0.8 < 0.23 ? sine(hz, 60, t) : 0));
  expect(lines.map((line) => line.aspect ?? line.type)).toEqual(["white", "end"]);
});
