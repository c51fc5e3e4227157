import { describe, expect, it } from "vitest";
import { largestError, readCoil, sampled, sine, TABLE_SAVINGS } from "../../support/files.js";

const SIGNAL = sampled(1000, 1, (t) => sine(25, 2, t));

/** One line for each sample: its value, its time from -0.25 s, and its index. */
function rows(format, signal = SIGNAL) {
  return signal.map((value, at) => `${format(value, (at - 250) / 1000, at)}\n`).join("");
}

const plain = (value, t) => `${t.toFixed(3)},${value.toFixed(4)}`;
const milli = (value, t) => `${(t * 1000).toFixed(5)},${(value * 1000).toFixed(2)}`;
const exponent = (value) => value.toExponential(6);
const CLEAN = `Time (s),CH1 (V)\n${rows(plain)}`;
const TEKTRONIX = [
  "Record Length,1.000000e+03,Points",
  "Sample Interval,1.000000e-03,s",
  "Trigger Point,2.5e+02,Samples",
  ",,",
  "Source,CH1,",
  "Vertical Units,V,",
  "Vertical Scale,5.000000e-01,",
  "Horizontal Units,s,",
  "Probe Atten,10,",
];
const SIGLENT = "Record Length,Analog:1000\nSample Interval,CH1:1.0E-03\nVertical Units,CH1:V,,\nSource,CH1\n";

async function expectSignal(content, options = {}) {
  const { amps, notes } = await readCoil(content, options);
  expect(largestError(amps, SIGNAL)).toBeLessThan(0.001);
  expect(notes).toBe("");
}

function withLine(line, text) {
  const lines = CLEAN.split("\n");
  lines.splice(line - 1, 1, ...text);
  return lines.join("\n");
}

describe("layouts", () => {
  it.each([
    ["Tektronix, settings beside", rows((v, t, at) => `${TEKTRONIX[at] ?? ",,"},${t.toFixed(9)},  ${v.toFixed(5)},`)],
    ["Tektronix, settings above", `Model,MSO\nVertical Units,V\nSample Interval,0.001\n\nTIME,CH1\n${rows(plain)}`],
    ["Siglent", `${SIGLENT}Second,Value\n${rows(plain)}`],
    ["millivolts in the settings", `Vertical Units,mV\nTime,Channel A\n${rows((v, t) => `${t},${v * 1000}`)}`],
    ["PicoScope", `Time,Channel A\n(ms),(mV)\n\n${rows(milli)}`],
    ["microseconds", `Time,Channel A\n(µs),(V)\n${rows((v, t) => `${Math.round(t * 1e6)},${v}`)}`],
    ["Rigol, by index", `X,CH1,Start,Increment,\nSequence,Volt,-2.5e-01,1.0e-03\n${rows((v, _, at) => `${at},${v},`)}`],
    ["Rigol, by time", `X,CH1,\nSecond,Volt,\n${rows((v, t) => `${exponent(t)},${exponent(v)},`)}`],
    ["Rigol, values only", `CH1V,t0 =-2.5e-01, tInc = 1e-03,\n${rows((v) => `${exponent(v)},,`)}`],
    ["a stated rate", `"Sampling Frequency (kHz)=",1\nCH1\n${rows((v) => v)}`],
    ["Keysight", `x-axis,1\nsecond,Volt\n${rows((v, t) => `${exponent(t)},${exponent(v)}`)}`],
    ["no header", rows(plain)],
    ["sox's text format", `; Sample Rate 1000\n; Channels 1\n${rows((v, t) => `   ${t}   ${v} `)}`],
    ["numbered rows", `Nr,Time (s),CH1\n${rows((v, t, at) => `${at + 1},${plain(v, t)}`)}`],
    ...["time_ms,current_mA", "t/ms,U/mV", "T （ms）,U (m V)", "Laiks [ms],CH1 [mV DC]", "TIME (MS),CH1 MV (X10)"].map(
      (header) => [header, `${header}\n${rows(milli)}`],
    ),
  ])("reads %s", (_, content) => expectSignal(content));

  it.each(Object.entries(TABLE_SAVINGS))("reads a capture saved with %s", (_, save) =>
    expectSignal(save(`Time (ms),CH1 (mV)\n${rows(milli)}`)),
  );

  it("reads each channel in its own unit, and no time column as a channel", async () => {
    await expectSignal(`Time,A,B\n(s),(V),(mV)\n${rows((v, t) => `${t},0,${v * 1000}`)}`, { channel: 2 });
    const twice = rows((v, t, at) => `${TEKTRONIX[at] ?? ",,"},${t},0,,${TEKTRONIX[at] ?? ",,"},${t},${v}`);
    await expectSignal(twice, { channel: 2 });
  });

  it("takes a rate for bare values, and a full scale for volts", () =>
    expectSignal(
      rows((value) => value / 10),
      { rateHz: 1000, fullScaleAmps: 10 },
    ));

  it("finds the rate from times that are rounded more coarsely than their step", async () => {
    const lines = sampled(44_100, 0.5, (t) => `${t.toFixed(4)},0\n`);
    expect((await readCoil(lines.join(""))).coil.capture.rateHz).toBe(44_100);
  });

  it.each([
    ["a footer", `${CLEAN}End,of data\n`],
    ["a cut-off line", `${CLEAN}0.750,-`],
    ["a channel that ends early", `${CLEAN}0.750,\n0.751,\n`],
  ])("reads up to %s, and says where it stopped", async (_, content) => {
    const { amps, notes } = await readCoil(content);
    expect(largestError(amps, SIGNAL)).toBeLessThan(0.001);
    expect(notes).toContain("before line 1002");
  });
});

describe("what could be misread", () => {
  const commas = (value, t) => plain(value, t).replaceAll(".", ",");
  it.each([
    ["a missing row", withLine(700, []), "line 700: the samples are not evenly spaced"],
    ["a missing value", withLine(700, ["0.448,"]), "line 701: the samples are not evenly spaced"],
    ["two captures joined", CLEAN + rows(plain), "line 1002: time runs backwards"],
    ["rows in reverse", `Time,CH1\n${rows((v, t) => plain(v, -t))}`, "time runs backwards"],
    ["text among the samples", withLine(700, ["oops,1"]), 'line 700: "oops" is not a number'],
    ["text for the first time", withLine(2, ["n/a,1"]), 'line 2: "n/a" is not a number'],
    ["unreadable times to the end", CLEAN + rows((v, t) => `1'00${t},${v}`), "line 1002"],
    ["an over-range mark", withLine(700, ["0.448,9.9E+37"]), 'line 700: the value "9.9E+37" is no measurement'],
    ["an infinity", withLine(700, ["0.448,∞"]), "over its range"],
    ["decimal commas between commas", `Time,CH1\n${rows(commas)}`, "decimal commas"],
    ["the same with no header", rows(commas), "decimal commas"],
    [
      "the same in one column",
      `Sample Interval,0.001\n\nCH1\n${rows((v) => v.toFixed(3).replace(".", ","))}`,
      "commas",
    ],
    ["no rate", `Sequence,Volt\n${rows((v, _, at) => `${at},${v}`)}`, "Give the rate with --rate"],
    ["milliseconds with no unit", `Time,CH1\n${rows((v, t) => `${t * 100},${v}`)}`, '"Time (ms)"'],
    ["a spectrum", `Frequency (Hz),CH1 (dBV)\n${rows(plain)}`, "unit in"],
    ["minutes", `Time (min),CH1\n${rows(plain)}`, 'unit in "Time (min)"'],
    ["a prefix lost with its encoding", `Time (?s),CH1\n${rows(plain)}`, "unit in"],
    ["a unit in Cyrillic", `Time (s),U (мВ)\n${rows(plain)}`, "unit in"],
    ["one sample", "Time,CH1\n0,1\n", "too short"],
    ["no numbers", "some\nwords\n", "no columns of samples"],
    ["an endless line", "1,".repeat(100_000), "longer than 65536 characters"],
  ])("refuses %s", async (_, content, message) => {
    await expect(readCoil(content)).rejects.toThrow(message);
  });
});
