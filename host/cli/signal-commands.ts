import { type Command, InvalidArgumentError, Option } from "commander";
import { parseNumber } from "../formats/text/values.js";
import { addCommand, type CommandDefinition, numberFrom, parseSeed, wholeNumberFrom } from "../unit/command/command.js";
import { addRecordOptions } from "../unit/command/record-options.js";
import type { DecodeFlags } from "./decode.js";
import type { GenerateFlags } from "./generate.js";
import type { ToneFlag } from "./generate-wear.js";
import type { PlayFlags } from "./play.js";

const COIL_FORMATS: string = "WAV, an oscilloscope's CSV, or raw samples with --rate; - is standard input";

function parseFullScale(text: string): number {
  const amps = parseNumber(text);
  if (amps !== undefined && amps > 0 && amps <= 1e9) return amps;
  throw new InvalidArgumentError("Give amperes, more than 0.");
}

function addTone(text: string, tones: readonly ToneFlag[] = []): ToneFlag[] {
  const [hz = 0, amps = 0, ...rest] = text.split(":").map(parseNumber);
  if (hz > 0 && amps > 0 && rest.length === 0) return [...tones, { hz, amps }];
  throw new InvalidArgumentError("Give hertz and amperes, as in 50:8.");
}

function parseChannel(text: string): number | [number, number] {
  const [channel, minus] = (/^(\d{1,5})(?:-(\d{1,5}))?$/.exec(text) ?? []).slice(1).map(Number);
  if (channel > 0 && Number.isNaN(minus)) return channel;
  if (channel > 0 && minus > 0 && minus !== channel) return [channel, minus];
  throw new InvalidArgumentError("Give a channel from 1 up, or two different ones to subtract, as in 1-2.");
}

function parseSwing(text: string): { percent: number; hz?: number } {
  const [percent = -1, ...rest] = text.split(":").map((part) => parseNumber(part.replace(/%$/, "")) ?? -1);
  const [hz] = rest;
  if (percent >= 0 && percent <= 100 && rest.length <= 1 && (hz === undefined || (hz > 0 && hz <= 25)))
    return { percent, hz };
  throw new InvalidArgumentError("Give 0 to 100 per cent, and perhaps up to 25 Hz, as in 10 or 10:2.5.");
}

function parseJoints(text: string): { minSeconds: number; maxSeconds: number } {
  const [minSeconds, maxSeconds = minSeconds, ...rest] = text.split(/[:-]/).map((part) => parseNumber(part) ?? 0);
  if (minSeconds >= 0.2 && maxSeconds >= minSeconds && rest.length === 0) return { minSeconds, maxSeconds };
  throw new InvalidArgumentError("Give the least and the most seconds between joints, from 0.2 up, as in 2:5.");
}

function addWearOptions(command: Command): Command {
  return command
    .optionsGroup("Worn track:")
    .option("--tempo <percent>", "make the cycle longer, or below 0 shorter", numberFrom(-50, 100))
    .option("--stretch <ms>", "make every pulse longer at the cost of its gap, or shorter", numberFrom(-600, 600))
    .option("--first-stretch <ms>", "the same for the first pulse of a cycle alone", numberFrom(-600, 600))
    .option("--lag <ms>", "the time constant with which pulses rise and die", numberFrom(0, 1000))
    .option("--carrier-offset <percent>", "put the carrier above its frequency, or below", numberFrom(-20, 20))
    .option("--noise <amps>", "add noise of this RMS current over the 8 Hz around the carrier", numberFrom(0, 1000))
    .option("--mains <amps>", "add 50 Hz of this RMS current", numberFrom(0, 1000))
    .option("--flicker <percent[:hz]>", "swing the level of --mains, at 8 Hz unless given", parseSwing)
    .option(
      "--wandering-tone <hz:amps>",
      "add a tone that wanders by half its level and by 0.3 Hz; may be repeated",
      addTone,
    )
    .option("--joints <min:max>", "pass a joint every so many seconds", parseJoints)
    .option("--bounce <percent[:hz]>", "swing all that the coils pick up, at 1.7 Hz unless given", parseSwing)
    .option("--seed <n>", "the seed of noise, wandering and joints", parseSeed, 1);
}

function addCoilOptions(command: Command): Command {
  return command
    .option(
      "--full-scale <amps>",
      "the peak rail current at a WAV's full scale (default: 100), or at 1 V or 1 A in a CSV (default: 1)",
      parseFullScale,
    )
    .option(
      "--channel <n>",
      "the channel to read, counted from 1, or 1-2 for the difference of two (default: 1)",
      parseChannel,
    )
    .option(
      "--rate <hz>",
      "the sample rate of raw 16-bit little-endian samples, or of a CSV with no times",
      numberFrom(1, 1e12),
    );
}

function defineDecode(program: Command): void {
  const command = addCommand(program, "decode", "decode a coil signal", [
    "alsn decode coil.wav",
    "alsn decode scope.csv --channel 2 --full-scale 10",
    "arecord -f S16_LE -r 8000 | alsn decode -",
  ])
    .argument("<file>", COIL_FORMATS)
    .addOption(
      new Option("--carrier <hz>", "listen to one carrier only").choices(["auto", "25", "50", "75"]).default("auto"),
    );
  addCoilOptions(command).action(async (file: string, flags: DecodeFlags): Promise<void> => {
    await (await import("./decode.js")).decode(file, flags);
  });
}

function defineGenerate(program: Command): void {
  const command = addCommand(program, "generate", "write a test signal as WAV", [
    "alsn generate green yellow red-yellow none -o codes.wav",
    "alsn generate yellow:60 --carrier 75 --amps 1.4 --tone 70:1 --rate 48000 -o bench.wav",
    "alsn generate green:60 --amps 1.4 --tempo 5 --lag 30 --noise 0.3 -o worn.wav",
  ])
    .argument("<code...>", "green, yellow, red-yellow, protective or none; green:30 lasts 30 s")
    .requiredOption("-o, --output <file>", "the WAV file to write; - is standard output")
    .option("--seconds <s>", "the length of each code that has none (default: 15 cycles)", numberFrom(0.01, 1e6))
    .option("--carrier <hz>", "25, 50 or 75, or a frequency beside one", numberFrom(10, 100), 25)
    .option("--transmitter <type>", "kpt-5 or kpt-7", "kpt-5")
    .option("--amps <a>", "the RMS current in a pulse", numberFrom(0, 1000), 2)
    .option("--tone <hz:amps>", "add a steady tone of this RMS current; may be repeated", addTone)
    .option("--rate <hz>", "the sample rate", wholeNumberFrom(1000, 768_000), 8000)
    .option("--full-scale <amps>", "the peak rail current at the WAV's full scale", parseFullScale, 100);
  addWearOptions(command).action(async (codes: string[], flags: GenerateFlags): Promise<void> => {
    await (await import("./generate.js")).generate(codes, flags);
  });
}

function definePlay(program: Command): void {
  const command = addCommand(program, "play", "run the whole unit on a coil signal and an inputs file", [
    "alsn play --coil coil.wav --inputs inputs.csv",
    "alsn play --coil coil.wav --inputs inputs.csv --config unit.yaml --map line.csv --record trips",
  ])
    .requiredOption("--coil <file>", COIL_FORMATS)
    .requiredOption("--inputs <csv>", "speed and controls, as rows of time_s,input,value")
    .option("--config <yaml>", "the unit's configuration")
    .option("--map <csv>", "a track map, as CSV or .xlsx")
    .option("--restrictions <csv>", "temporary restrictions on the map, as CSV or .xlsx")
    .option("--gnss <nmea>", "a satellite receiver's log; its first sentence is the start")
    .option("--seed <n>", "the seed of the vigilance checks' times", parseSeed, 1);
  addRecordOptions(addCoilOptions(command)).action(async (flags: PlayFlags): Promise<void> => {
    await (await import("./play.js")).play(flags);
  });
}

export const SIGNAL_COMMANDS: readonly CommandDefinition[] = [defineDecode, defineGenerate, definePlay];
