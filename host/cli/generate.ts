import { WavWriter } from "../depot/capture/wav-writer.js";
import { checkOutput, type FileKind, makeFolderFor } from "../depot/output-file.js";
import { InputError } from "../formats/errors.js";
import { TRANSMITTERS, type TransmitterName } from "../formats/names.js";
import { cycleSeconds, SENT_CODES, type SentCode } from "../formats/signal/codes.js";
import { toSamples } from "../formats/signal/samples.js";
import { quoted } from "../formats/text/printable.js";
import { STANDARD_STREAM } from "../formats/text/source.js";
import { parseNumber } from "../formats/text/values.js";
import { adviseWord, matchWord } from "../formats/text/words.js";
import { LineWriter } from "../unit/terminal/lines.js";
import { startProgress } from "../unit/terminal/progress.js";
import { checkWear, peakAmpsOf, type SignalFlags, WANDER_HZ, WornSignal } from "./generate-wear.js";

export interface GenerateFlags extends SignalFlags {
  output: string;
  seconds?: number;
  transmitter: string;
  fullScale: number;
  json?: boolean;
}

/** One code of the signal, from sample `from` up to sample `to`. */
interface Part {
  code: SentCode;
  from: number;
  to: number;
}

const WAV_FILE: FileKind = { name: "WAV sound", endings: [".wav"], advice: "Name a .wav file." };
const DEFAULT_CYCLES: number = 15;
const BLOCK_SAMPLES: number = 1 << 14;
/** What a WAV file's 32-bit lengths can state. */
const MAX_SAMPLES: number = 2 ** 31 - 64;
const SENT_TRANSMITTERS: readonly TransmitterName[] = TRANSMITTERS.filter((name) => name !== "unknown");

function parseTransmitter(text: string): TransmitterName {
  const transmitter = matchWord(text.replace(/^kpt(?=\d)/i, "kpt-"), SENT_TRANSMITTERS);
  if (transmitter) return transmitter;
  throw new InputError(`there is no transmitter ${quoted(text)}. Use kpt-5 or kpt-7.`);
}

function parseCode(text: string, usualSeconds: number): { code: SentCode; seconds: number } {
  const [name, ...length] = text.split(":");
  const code = matchWord(name, SENT_CODES);
  if (!code) {
    const hint = matchWord(name, ["red", "white"]) ? `That lamp lights when the code ends: use "none".` : undefined;
    throw new InputError(`there is no code ${quoted(name)}. ${hint ?? adviseWord(name, SENT_CODES)}`);
  }
  const seconds = length.length === 0 ? usualSeconds : parseNumber(length.join(":").replace(/s$/, ""));
  if (seconds !== undefined && seconds >= 0.01) return { code, seconds };
  throw new InputError(`the length in ${quoted(text)} is wrong. Give 0.01 seconds or more, as in ${code}:30.`);
}

function planParts(codes: readonly string[], usualSeconds: number, rateHz: number): Part[] {
  let elapsedSeconds = 0;
  return codes.map((text) => {
    const { code, seconds } = parseCode(text, usualSeconds);
    const from = Math.round(elapsedSeconds * rateHz);
    elapsedSeconds += seconds;
    const to = Math.round(elapsedSeconds * rateHz);
    if (to > MAX_SAMPLES) throw new InputError("a WAV file holds 4 GiB at most. Shorten the codes, or lower --rate.");
    return { code, from, to };
  });
}

/** A test signal must be what it claims to be: no clipping and no alias. */
function checkSignal(flags: GenerateFlags): void {
  const { tone = [], wanderingTone = [], rate, fullScale } = flags;
  const peakAmps = peakAmpsOf(flags);
  if (peakAmps > fullScale) {
    const cause = `the signal would clip: its peak is ${peakAmps.toFixed(1)} A, and --full-scale is ${fullScale} A.`;
    throw new InputError(`${cause} Raise --full-scale, or lower the currents.`);
  }
  const high = [...tone, ...wanderingTone.map(({ hz }) => ({ hz: hz + WANDER_HZ }))].find(({ hz }) => hz >= rate / 2);
  if (high) throw new InputError(`a tone of ${high.hz} Hz does not fit the rate. Give --rate over ${2 * high.hz}.`);
}

function prepareOutput({ output, json }: GenerateFlags): void {
  if (output !== STANDARD_STREAM) {
    checkOutput(output, WAV_FILE);
    makeFolderFor(output);
    return;
  }
  if (json) throw new InputError("the WAV and --json cannot share standard output. Name a file with -o.");
  if (process.stdout.isTTY) throw new InputError("standard output is a terminal. Pipe it, or name a file with -o.");
}

function writeSignal(parts: readonly Part[], transmitter: TransmitterName, flags: GenerateFlags): void {
  const total = parts[parts.length - 1].to;
  const signal = new WornSignal(transmitter, flags);
  const [amps, samples] = [new Float64Array(BLOCK_SAMPLES), new Int16Array(BLOCK_SAMPLES)];
  const writer = new WavWriter(flags.output, flags.rate, total);
  const progress = startProgress("Writing", total);
  for (const { code, from, to } of parts) {
    signal.generator.code = code;
    for (let at = from; at < to && !writer.closed; at += BLOCK_SAMPLES) {
      const block = amps.subarray(0, to - at);
      signal.fill(block);
      toSamples(block, samples, flags.fullScale);
      writer.write(samples.subarray(0, block.length));
      progress.update(at);
    }
  }
  progress.stop();
  writer.close();
}

function report(parts: readonly Part[], transmitter: TransmitterName, flags: GenerateFlags): string[] {
  const { rate, carrier, amps, output } = flags;
  const seconds = (samples: number): number => Number((samples / rate).toFixed(3));
  const end = seconds(parts[parts.length - 1].to);
  if (flags.json) {
    const sent = parts.map(({ code, from }) => ({ t: seconds(from), type: "sent", code, transmitter }));
    const lines = [...sent.map((line) => ({ ...line, carrier_hz: carrier, amps })), { t: end, type: "end" }];
    return lines.map((line) => JSON.stringify(line));
  }
  const coded = parts.some(({ code }) => code !== "none");
  const signal = coded ? `${transmitter.toUpperCase()}, ${carrier} Hz, ${amps} A` : "no code";
  return [
    ...parts.map(({ code, from }) => `${seconds(from).toFixed(2).padStart(9)}  ${code}`),
    `Wrote ${end} s to ${output}: ${signal}, sampled at ${rate} Hz.`,
  ];
}

export async function generate(codes: readonly string[], flags: GenerateFlags): Promise<void> {
  const transmitter = parseTransmitter(flags.transmitter);
  const usualSeconds = DEFAULT_CYCLES * cycleSeconds(transmitter) * (1 + (flags.tempo ?? 0) / 100);
  const parts = planParts(codes, flags.seconds ?? usualSeconds, flags.rate);
  checkWear(
    parts.map(({ code }) => code),
    transmitter,
    flags,
  );
  checkSignal(flags);
  prepareOutput(flags);
  writeSignal(parts, transmitter, flags);
  if (flags.output === STANDARD_STREAM) return;
  const out = new LineWriter();
  for (const line of report(parts, transmitter, flags)) out.write(line);
  await out.flush();
}
