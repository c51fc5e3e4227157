import { randomBytes } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { seeded } from "../../../hil/random.js";
import { ServiceClient } from "../../../host/depot/download/client.js";
import { downloadRecording } from "../../../host/depot/download/download.js";
import { FrameParser } from "../../../host/formats/link/framing.js";
import { readServiceMessage, ServiceKind, serviceFrame } from "../../../host/formats/link/service.js";
import { folderSource } from "../../../host/formats/recording/source.js";
import { ServiceServer } from "../../../host/unit/service/server.js";
import { scratch } from "../../support/cli.js";

const TRIP = { name: "trip.alsn", bytes: 50_000 };

/** A unit with one recording and a key beside its folder, joined to a depot by a cable that `spoil` may damage. */
function joined(spoil = (frame) => frame) {
  const root = scratch();
  const [trips, depot] = [join(root, "trips"), join(root, "depot")];
  for (const folder of [trips, depot]) mkdirSync(folder);
  const bytes = randomBytes(TRIP.bytes);
  writeFileSync(join(trips, TRIP.name), bytes);
  for (const path of ["unit.key", "outside.alsn", "trips/notes.txt"]) writeFileSync(join(root, path), "secret");
  const unit = { standstill: true, sentBytes: 0 };
  const send = (frame) => {
    unit.sentBytes += frame.length;
    client.receive(spoil(frame));
  };
  const server = new ServiceServer(folderSource(trips), () => unit.standstill, send);
  const patience = { repeatMs: 5, giveUpMs: 20_000 };
  const client = new ServiceClient("cable", (frame) => server.receive(spoil(frame)), patience);
  const copy = () => readFileSync(join(depot, TRIP.name));
  return { root, trips, depot, bytes, unit, client, patience, copy };
}

it("copies a recording exactly over a cable that loses, damages and repeats frames", async () => {
  const random = seeded(6);
  const spoilers = [
    (frame) => frame.subarray(0, frame.length >> 1),
    (frame) => Buffer.from(frame).fill(1, 3, 6),
    (frame) => Buffer.concat([frame, frame]),
  ];
  const { client, depot, bytes, copy } = joined((frame) => spoilers[Math.floor(random() * 8)]?.(frame) ?? frame);
  expect(await client.list()).toEqual([TRIP]);
  await downloadRecording(client, TRIP, depot);
  expect(copy().equals(bytes)).toBe(true);
});

it("gives up on a pulled cable with a message, and the next download sends only the rest", async () => {
  let pulled = false;
  const { client, depot, bytes, unit, patience, copy } = joined((frame) => (pulled ? Buffer.alloc(0) : frame));
  Object.assign(patience, { repeatMs: 60_000 });
  const pull = (done) => {
    pulled = done > 40_000;
    if (pulled) patience.giveUpMs = 10;
  };
  await expect(downloadRecording(client, TRIP, depot, pull)).rejects.toThrow(/no answer.*resumes/);
  [pulled, unit.sentBytes, patience.giveUpMs] = [false, 0, 20_000];
  await downloadRecording(client, TRIP, depot);
  expect(copy().equals(bytes)).toBe(true);
  expect(unit.sentBytes).toBeLessThan(10_000);
});

it("refuses everything from the moment that the vehicle moves", async () => {
  const { client, depot, unit } = joined();
  const move = () => Object.assign(unit, { standstill: false });
  await expect(downloadRecording(client, TRIP, depot, move)).rejects.toThrow(/does not see a standstill/);
  for (const ask of [
    () => client.list(),
    () => client.sha256(TRIP.name, 1),
    () => client.markDownloaded(TRIP.name, 1),
  ]) {
    await expect(ask()).rejects.toThrow(/does not see a standstill/);
  }
});

it("reaches nothing but the recordings in its folder", async () => {
  const { client, root, trips } = joined();
  for (const name of ["../unit.key", "../outside.alsn", join(root, "outside.alsn"), "notes.txt", "", "new.alsn"]) {
    await expect(client.read(name, 0, 10)).rejects.toThrow(/has no recording/);
    await expect(client.sha256(name, 1)).rejects.toThrow(/has no recording/);
    await expect(client.markDownloaded(name, 1)).rejects.toThrow(/has no recording/);
  }
  expect(readdirSync(trips).sort()).toEqual(["notes.txt", "trip.alsn"]);
});

it("lists more recordings than one frame holds", async () => {
  const { client, trips } = joined();
  for (let number = 0; number < 200; number++) writeFileSync(join(trips, `${number}.alsn`), "x");
  expect(await client.list()).toEqual(await folderSource(trips).list());
});

it.each(['{"do":"remove","name":"trip.alsn"}', '{"do":"list","offset":-1}', "null", "\xff{"])(
  "refuses the request %j",
  async (request) => {
    const reply = await new Promise((resolve) => {
      const replies = new FrameParser(3000, (body) => resolve(readServiceMessage(body)));
      const send = (frame) => replies.push(frame);
      new ServiceServer(folderSource(scratch()), () => true, send).receive(
        serviceFrame(ServiceKind.Request, 5, request),
      );
    });
    expect(reply).toMatchObject({ kind: ServiceKind.Refusal, number: 5 });
  },
);
