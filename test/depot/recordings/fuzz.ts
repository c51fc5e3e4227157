// Seeded damage of every kind. Half the files are signed anew, so that the damage reaches the decoders.
import { expect } from "vitest";
import { seeded } from "../../../hil/random.js";
import { Replay } from "../../../host/depot/recordings/replay.js";
import { TripTable } from "../../../host/depot/recordings/table.js";
import { InputError } from "../../../host/formats/errors.js";
import { scratch } from "../../support/cli.js";
import { KEY, MAP, readAll, repaired, sample, save } from "../../unit/recorder/trips.js";

const trip = await sample(6, { map: MAP });

/** Changes bytes from `first` on: it overwrites, inserts, removes or copies a run of them. */
function spoil(bytes, below, first = 0) {
  const at = first + below(bytes.length - first);
  const length = 1 + below([1, 4, 40, 2000][below(4)]);
  const from = below(bytes.length);
  const filler = [
    Buffer.alloc(length),
    Buffer.alloc(length, 0xff),
    Buffer.from(Array.from({ length }, () => below(256))),
    bytes.subarray(from, from + length),
    Buffer.alloc(0),
  ][below(5)];
  return Buffer.concat([bytes.subarray(0, at), filler, bytes.subarray(below(4) ? at + length : at)]);
}

function signedAnew(below) {
  const index = below(trip.blocks.length);
  const { bytes } = trip.blocks[index];
  const body = spoil(bytes.subarray(0, -68), below, below(4) ? 58 : 16);
  const block = Buffer.concat([body], Math.max(58, body.length) + 68);
  return Buffer.concat(repaired(trip.blocks.with(index, block), { link: true, key: KEY }));
}

/** Does all that the commands do. The only error allowed is the message for bad input. */
function useEveryWay(path) {
  const read = readAll(path);
  const { recording } = read;
  for (const events of [false, true]) {
    const table = new TripTable(recording.header, { format: "csv", semicolon: false, events });
    for (const second of recording.read()) table.lines(second);
  }
  recording.coil(0, 10);
  try {
    for (const _ of new Replay(recording).run());
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return read;
}

export function fuzz(fromSeed, toSeed) {
  const folder = scratch();
  const trueRows = new Set(trip.rows.map((row) => JSON.stringify(row)));
  for (let seed = fromSeed; seed < toSeed; seed++) {
    const random = seeded(seed);
    const below = (count) => Math.floor(random() * count);
    let bytes = seed % 2 ? signedAnew(below) : trip.bytes;
    for (let n = seed % 2 ? 0 : 1 + below(4); n > 0; n--) bytes = spoil(bytes, below);
    try {
      const { rows, verdict } = useEveryWay(save(folder, bytes));
      if (seed % 2) continue;
      expect(verdict.whole).toBe(bytes.equals(trip.bytes));
      expect(rows.filter((row) => !trueRows.has(JSON.stringify(row)))).toEqual([]);
      const intact = trip.blocks.filter((block) => block.ticks > 0 && bytes.includes(block.bytes));
      expect(rows.map(({ t }) => t)).toEqual(intact.map(({ tick }) => tick / 100));
    } catch (cause) {
      throw new Error(`seed ${seed} fails`, { cause });
    }
  }
}
