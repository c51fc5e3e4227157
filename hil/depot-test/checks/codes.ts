// The figures in this folder are written out, apart from the core's rule values, so that a slip in either shows.
import type { Config } from "../../../host/formats/config/schema.js";
import type { AspectName, CodeName, TransmitterName } from "../../../host/formats/names.js";
import { CARRIERS_HZ, type SentCode } from "../../../host/formats/signal/codes.js";
import type { Check } from "../check.js";
import type { Script } from "../observer.js";
import type { Signal, TestStand } from "../stand.js";

const TRANSMITTERS: readonly TransmitterName[] = ["kpt-5", "kpt-7"];
/** 292/LG §7 and §8: the ends of the range. */
const LEVELS_AMPS: readonly number[] = [1.2, 25];
/** Just under the 0.5 A of leakage from another track. */
const LEAKAGE_AMPS: number = 0.45;
/** Each code with its aspect, and the aspect before it. That is the last one's, so one check sets up the next. */
const ROUND: readonly (readonly [before: AspectName, code: SentCode, aspect: AspectName])[] = [
  ["red-yellow", "green", "green"],
  ["green", "protective", "red-yellow"],
  ["red-yellow", "yellow", "yellow"],
  ["yellow", "red-yellow", "red-yellow"],
];
const CODES: readonly CodeName[] = ["green", "yellow", "red-yellow"];

function label({ transmitter, carrierHz, amps }: Omit<Signal, "code">): string {
  return `${transmitter.toUpperCase()}, ${carrierHz} Hz, ${amps} A`;
}

/** 292/LG §12.8: the lamp changes 5–6 s after the signal, with no other aspect between. */
export function* expectChange(stand: TestStand, signal: Partial<Signal>, aspect: AspectName): Script {
  const before = stand.terminals.aspect;
  yield* stand.send(signal);
  let between: AspectName | undefined;
  for (const tick of stand.seesAfter(`from ${before}`, { aspect }, 5, 6)) {
    if (!stand.shows({ aspect: before })) between = stand.terminals.aspect;
    yield tick;
  }
  if (between) stand.note("on the way", "no other aspect", between, false);
}

function decodes(track: Omit<Signal, "code">): Check[] {
  return ROUND.map(([before, code, aspect]) => ({
    rules: "DEC-1, LMP-1, LMP-4",
    name: `${code} code, ${label(track)}`,
    *run(stand: TestStand): Script {
      if (!stand.shows({ aspect: before })) yield* stand.show(before);
      yield* expectChange(stand, { ...track, code }, aspect);
      yield* stand.seesFor("then", { aspect }, 2);
    },
  }));
}

function ignores(rules: string, track: Omit<Signal, "code">): Check {
  return {
    rules,
    name: `no aspect from ${label(track)}`,
    *run(stand: TestStand): Script {
      if (!stand.shows({ aspect: "white" })) yield* stand.show("white");
      for (const code of CODES) {
        yield* stand.send({ ...track, code });
        yield* stand.seesFor(`${code} code`, { aspect: "white" }, 7);
      }
    },
  };
}

export function codeChecks({ carrier }: Config): Check[] {
  const tracks = CARRIERS_HZ.flatMap((carrierHz) => TRANSMITTERS.map((transmitter) => ({ carrierHz, transmitter })));
  const heard = tracks.filter(({ carrierHz }) => carrier === "auto" || carrier === carrierHz);
  return [
    ...heard.flatMap((track) => LEVELS_AMPS.flatMap((amps) => decodes({ ...track, amps }))),
    ...heard.map((track) => ignores("DEC-2", { ...track, amps: LEAKAGE_AMPS })),
    ...tracks.filter((track) => !heard.includes(track)).map((track) => ignores("DEC-4", { ...track, amps: 25 })),
  ];
}
