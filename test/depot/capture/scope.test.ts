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

const LABVIEW = `LabVIEW Measurement\t\nWriter_Version\t2\nSeparator\tTab\nTime\t09:00:00.5\n***End_of_Header***\t\n\t
Channels\t1\t\nSamples\t1000\t\nY_Unit_Label\tmV\t\nX0\t0.0E+0\t\nDelta_X\t0.001000\t\n***End_of_Header***\t\t
X_Value\tVoltage\tComment\n`;
const OWON = "Frequency\t :,F=25.00Hz\nPeriod \t:,T=40.00ms\nTime interval\t :,1000.00uS\n\nindex,CH1_Voltage(mV)\n";
const comma = (value) => value.toFixed(4).replace(".", ",");
const russian = (v, t) => `${comma(t * 1000)};${comma(v * 1000)}`;
const RUSSIAN = `Время, мс;Напряжение, мВ\n${rows(russian)}`;
const iso = (ms) => new Date(Date.UTC(2026, 4, 4, 23, 59, 59, 500 + ms)).toISOString();
/** It passes midnight. */
const clock = (ms) => iso(ms).slice(11, 23);

function inCodePage(text, page) {
  const letters = new TextDecoder(page).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return Buffer.from([...text].map((letter) => letters.indexOf(letter)));
}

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
    [
      "Rigol, two channels",
      `X,CH1,CH2,Start,Increment\nSequence,Volt,Volt,0,1e-3\n${rows((v, _, at) => `${at},${v},0`)}`,
    ],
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

  it.each([
    ["LabVIEW, with no times", LABVIEW + rows((v) => `\t${v * 1000}`)],
    ["LabVIEW, with decimal commas", LABVIEW.replace("0.001", "0,001") + rows((v) => `\t${comma(v * 1000)}`)],
    ["LabVIEW, with times", LABVIEW + rows((v, t) => `${t}\t${v * 1000}`)],
    ["OWON", OWON + rows((v, _, at) => `${at},${v * 1000}`)],
    ["a setting right above the samples", `Rate\t1000\n${rows((v) => `\t${v}`)}`],
    ["one column with decimal commas", `Sample Interval,0.001\n\nCH1\n${rows(comma)}`],
    ["decimal commas between spaces", rows((v, t) => `${comma(t)} ${comma(v)}`)],
    ["units in each cell", rows((v, t) => `${Math.round(t * 1000)}ms,${Math.abs(v) < 1 ? `${v * 1000} mV` : `${v}V`}`)],
    ["units beside each cell", rows((v, t) => `${t * 1000},ms,${Math.abs(v) < 1 ? `${v * 1000},mV` : `${v},V`}`)],
    ...[
      "dt = 0.001",
      "dt = 0,001",
      "# Sample rate: 1 kHz",
      "Sample Rate 1000 Hz",
      "Sample Interval,1,ms",
      "Sampling Period (us),1000",
      "SampleRate,1kSa/s",
      "HResolution,1.0E-03",
      "#CLOCK=1.00mS",
      "Fs=1000",
      "Интервал, мс;1",
      "Шаг по времени: 1000 мкс",
      "Частота дискретизации, кГц: 1",
      "Частота дискретизации;1 000 Гц",
      "Diskretizācijas frekvence;1000",
    ].map((setting) => [setting, `${setting}\nCH1\n${rows((v) => v.toFixed(4))}`]),
  ])("finds the interval and the unit: %s", (_, content) => expectSignal(content));

  it.each([
    ["UTF-8", RUSSIAN],
    ...["windows-1251", "ibm866", "koi8-r"].map((page) => [page, inCodePage(RUSSIAN, page)]),
    ["units alone", inCodePage(`t, мс;U, мВ\n${rows(russian)}`, "windows-1251")],
    ["brackets", `Время (мс);Ток [мА]\n${rows(russian)}`],
    ["Latin look-alikes", `Время, мc;U, мB\n${rows(russian)}`],
    ["words", `Время, миллисекунды;Канал А, милливольт\n${rows(russian)}`],
    ["commas for both jobs", `Время, мс,Напряжение, мВ\n${rows(milli)}`],
    ["a unit in the settings", `Единицы измерения;мВ\n\nВремя, мс;Канал В\n${rows(russian)}`],
    ["numbered rows", `Период дискретизации, с;0,001\n№;Ток, А\n${rows((v, _, at) => `${at + 1};${comma(v)}`)}`],
  ])("reads Russian: %s", (_, content) => expectSignal(content));

  it.each([
    ["alone", (v, at) => `${clock(at)},${v}`],
    ["in ISO 8601", (v, at) => `${iso(at)},${v}`],
    ["after a date", (v, at) => `04.05.2026 ${clock(at).replace(".", ",")};${comma(v)}`],
    ["beside a date and a number", (v, at) => `${at + 1},2026/05/04,${clock(at)},${v}`],
    ["as a spreadsheet shows it", (v, at) => `${clock(at).slice(3)},${v}`],
    ["with AM and PM", (v, at) => `${at < 500 ? "11" : "12"}${clock(at).slice(2)} ${at < 500 ? "PM" : "AM"},${v}`],
  ])("reads the time of day %s", (_, format) => expectSignal(rows((v, _, at) => format(v, at))));

  it("reads a clock whose milliseconds stand apart", () =>
    expectSignal(`No.,Date&Time,ms,CH1\n${rows((v, _, at) => `${at},${clock(at).replace(".", ",")},${v}`)}`));

  it.each([
    ["commas", SIGNAL.join(), { rateHz: 1000 }],
    ["semicolons and decimal commas", `${SIGNAL.map(comma).join(";")};\r\n`, { rateHz: 1000 }],
    ["spaces, in UTF-16", Buffer.from(SIGNAL.map(comma).join(" "), "utf16le"), { rateHz: 1000 }],
    ["a setting above", `Sample rate,1000\n${SIGNAL}\n`, {}],
    ["a row of times above", `t (ms),${SIGNAL.map((_, at) => at)}\nU (mV),${SIGNAL.map((v) => v * 1000)}\n`, {}],
    ["two channels", `${SIGNAL.map(() => 0)}\n${SIGNAL}`, { rateHz: 1000, channel: 2 }],
  ])("reads samples across a row, with %s", (_, content, options) => expectSignal(content, options));

  it("reads any of 3,000 columns", async () => {
    const lines = SIGNAL.slice(0, 50).map((value, at) => `${at / 1000},${"0,".repeat(2999)}${value}\n`);
    expect(largestError((await readCoil(lines.join(""), { channel: 3000 })).amps, SIGNAL.slice(0, 50))).toBe(0);
  });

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
    ["no rate", `Sequence,Volt\n${rows((v, _, at) => `${at},${v}`)}`, "Give the rate with --rate"],
    ["milliseconds with no unit", `Time,CH1\n${rows((v, t) => `${t * 100},${v}`)}`, '"Time (ms)"'],
    ["a spectrum", `Frequency (Hz),CH1 (dBV)\n${rows(plain)}`, "unit in"],
    ["minutes", `Time (min),CH1\n${rows(plain)}`, 'unit in "Time (min)"'],
    ["a prefix lost with its encoding", `Time (?s),CH1\n${rows(plain)}`, "unit in"],
    ["minutes in Russian", `Время, мин;U\n${rows((v, t) => `${t};${v}`)}`, "unit in"],
    ["a Russian unit lost with its encoding", `t, ?;U, ??\n${rows((v, t) => `${t};${v}`)}`, "unit in"],
    ["a Russian unit in the wrong code page", `Time;U, ìÂ\n${rows((v, t) => `${t};${v}`)}`, "unit in"],
    ["an interval in minutes", `Interval,1 min\nCH1\n${rows((v) => v)}`, "unit in"],
    ["a signal's period for the interval", `Period:,40ms\nFrequency:,25Hz\nCH1\n${rows((v) => v)}`, "--rate"],
    ["a clock of whole seconds", rows((v) => `09:00:00,${v.toFixed(4)}`), "--rate"],
    ["a gap in a clock", rows((v, _, at) => `${clock(at + (at > 700 ? 5 : 0))},${v}`), "line 702: the samples are not"],
    ["text in a row of samples", `dt=1ms\n${SIGNAL.with(700, "x")}`, 'columns read as lines, line 701: "x"'],
    ["one sample", "Time,CH1\n0,1\n", "too short"],
    ["no numbers", "some\nwords\n", "no columns of samples"],
    ["an endless line", Buffer.alloc(33 << 20, "1,"), "Save one sample to a line"],
  ])("refuses %s", async (_, content, message) => {
    await expect(readCoil(content)).rejects.toThrow(message);
  });
});
