import type { TrackMap } from "../../formats/map/track-map.js";
import { type Block, RecordType, TICKS_PER_SECOND } from "../../formats/recording/block.js";
import { ByteReader, unlessMalformed } from "../../formats/recording/bytes.js";
import { withinCalendar } from "../../formats/recording/clock.js";
import { decodeEvents } from "../../formats/recording/events.js";
import { decodeConfig, decodeMap, decodeTrip, type TripRecord } from "../../formats/recording/setup.js";
import type { ClockDrift, ClockJump, PlacedEvent, TripHeader } from "../../formats/recording/trip.js";

/** A year. More is no drift, and could carry a time off the calendar. */
const MOST_DRIFT_MS: number = 365 * 86_400_000;

/** What the trusted blocks between a trip's seconds say. They may come in any order, and more than once. */
export class TripNotes {
  trip: TripRecord | undefined;
  map: TrackMap | undefined;
  end: PlacedEvent | undefined;
  /** By the sequence number of their blocks. */
  readonly clockJumps: Map<number, ClockJump> = new Map();
  /** By tick. */
  private readonly drift: Map<number, ClockDrift> = new Map();
  private startMs: number = 0;
  private startSequence: number = -1;

  add(block: Block): void {
    const read = <Value>(type: RecordType, decode: (bytes: Buffer) => Value): Value | undefined =>
      unlessMalformed(() => {
        const bytes = block.record(type);
        return bytes && decode(bytes);
      });
    this.trip ??= read(RecordType.Trip, decodeTrip);
    this.map ??= read(RecordType.Map, decodeMap);
    this.end ??= read(RecordType.End, (bytes) =>
      decodeEvents(bytes, block.tick).find(({ event }) => event.type === "end"),
    );

    const jumpMs = read(RecordType.ClockJump, (bytes) => new ByteReader(bytes).signed());
    if (jumpMs) this.clockJumps.set(block.sequence, { t: block.tick / TICKS_PER_SECOND, seconds: jumpMs / 1000 });
    const driftMs = read(RecordType.Drift, (bytes) => new ByteReader(bytes).signed());
    if (driftMs !== undefined && Math.abs(driftMs) <= MOST_DRIFT_MS) {
      this.drift.set(block.tick, { t: block.tick / TICKS_PER_SECOND, ms: driftMs });
    }
    const startMs = read(RecordType.Start, (bytes) => new ByteReader(bytes).unsigned());
    if (startMs !== undefined && block.sequence > this.startSequence) {
      this.startMs = withinCalendar(startMs);
      this.startSequence = block.sequence;
    }
  }

  get mapIsLost(): boolean {
    return this.trip?.has_map === true && !this.map;
  }

  header(tripId: string): TripHeader {
    const { trip, map } = this;
    const { config, exact } = decodeConfig(trip?.config);
    return {
      tripId,
      number: trip?.number ?? 0,
      startMs: this.startMs,
      ...(this.drift.size > 0 && { drift: [...this.drift.values()].sort((a, b) => a.t - b.t) }),
      coreSha256: trip?.core_sha256 ?? "",
      waveform: trip?.waveform ?? true,
      continued: trip?.continued ?? false,
      setup: {
        config,
        map,
        seed: trip?.seed ?? 0,
        pulsesPerTurn: trip?.pulses_per_turn,
        startHeld: trip?.start_held,
        ...(trip?.kept && { kept: trip.kept }),
      },
      setupIsExact: exact && !this.mapIsLost,
    };
  }
}
