import type { Recording } from "../depot/recordings/recording.js";
import { labelsOf } from "../depot/recordings/table.js";
import { statusOf } from "../depot/recordings/verdict.js";
import { readPublicKeys } from "../formats/recording/keys.js";
import type { Verdict } from "../formats/recording/trip.js";
import { LineWriter } from "../unit/terminal/lines.js";
import { damageLines, eachRecording, filesOf, keepMemoryFlat } from "./recording-input.js";

export interface VerifyFlags {
  json?: boolean;
  key?: string;
}

const ORIGINS: Readonly<Record<Verdict["origin"], string>> = {
  proven: "the origin is proven",
  unproven: "the origin is unproven; give the unit's public key with --key",
  foreign: "that is not a key given with --key",
};

/** A recording's verdict as the members of a JSON line. */
export function verdictFields({ name, header, verdict, seconds }: Recording): Record<string, unknown> {
  const [driver, train, vehicle_type, vehicle_number] = labelsOf(header);
  return {
    path: name,
    status: statusOf(verdict),
    trip: header.tripId,
    number: header.number,
    start: new Date(header.startMs).toISOString(),
    seconds,
    driver,
    train,
    vehicle_type,
    vehicle_number,
    waveform: header.waveform,
    core_sha256: header.coreSha256,
    fingerprint: verdict.fingerprint ?? null,
    origin: verdict.origin,
    cut_short: verdict.cutShort,
    problems: verdict.problems,
    lost: verdict.lost.map(({ fromSeconds, toSeconds, cause }) => ({ from_s: fromSeconds, to_s: toSeconds, cause })),
    clock_jumps: verdict.clockJumps.map(({ t, seconds: by_s }) => ({ t, by_s })),
  };
}

function describeTrip({ header, seconds }: Recording): string {
  const [driver, train, ...vehicle] = labelsOf(header);
  return [
    `Trip ${header.number}: ${seconds} s from ${new Date(header.startMs).toISOString()}`,
    vehicle.join("") && `vehicle ${vehicle.join(" ").trim()}`,
    train && `train ${train}`,
    driver && `driver ${driver}`,
    !header.waveform && "no waveform",
  ]
    .filter(Boolean)
    .join(", ");
}

/** A recording's verdict for people. `done` says what was done with it, before the verdict. */
export function verdictLines(recording: Recording, done: string = ""): string[] {
  const { name, header, verdict } = recording;
  const details = [
    ...(header.coreSha256 ? [`${describeTrip(recording)}.`] : []),
    ...(verdict.fingerprint
      ? [`Signed with the key of fingerprint ${verdict.fingerprint}: ${ORIGINS[verdict.origin]}.`]
      : []),
    ...verdict.clockJumps.map(({ t, seconds }) => `The wall clock jumped by ${Math.round(seconds)} s at ${t} s.`),
    ...damageLines(recording),
  ];
  return [`${name}: ${done}${statusOf(verdict).replace("-", " ")}`, ...details.map((detail) => `  ${detail}`)];
}

export async function verify(paths: readonly string[], flags: VerifyFlags): Promise<void> {
  keepMemoryFlat();
  const publicKeys = flags.key === undefined ? undefined : readPublicKeys(flags.key);
  const out = new LineWriter();
  const files = filesOf(paths);
  let whole = 0;
  const report = async (recording: Recording): Promise<void> => {
    // Decoding finds a block that is signed and yet malformed.
    for (const _ of recording.read());
    if (recording.verdict.whole) whole++;
    if (flags.json) out.write(JSON.stringify({ type: "recording", ...verdictFields(recording) }));
    else for (const line of verdictLines(recording)) out.write(line);
    await out.flush();
  };
  await eachRecording(files, report, { publicKeys });
  if (files.length > 1 && !flags.json) out.write(`Whole: ${whole} of ${files.length}.`);
  await out.flush();
}
