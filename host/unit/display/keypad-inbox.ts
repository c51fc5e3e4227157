// The unit's side of the keypad. It keeps only the latest order, and passes one on twice a second at most, so no
// client can fill the recording or keep the tick busy.
import { Size } from "../../../assembly/layout.js";
import type { TrackMap } from "../../formats/map/track-map.js";
import type { Unit } from "../core/unit.js";
import type { KeypadOrder, TrackChoice } from "./keypad-routes.js";

const REST_TICKS: number = Size.TicksPerSecond / 2;

export function trackChoices(map: TrackMap | undefined): TrackChoice[] {
  return (map?.tracks ?? []).map(({ name, fromMetres, toMetres }) => ({
    name,
    fromKm: fromMetres / 1000,
    toKm: toMetres / 1000,
  }));
}

export class KeypadInbox {
  private latest: KeypadOrder | undefined;
  private restTicks: number = 0;

  hear(order: KeypadOrder): void {
    this.latest = order;
  }

  /** The keypad always sends its whole entry, so that takes the place of the one that waits. */
  tick(unit: Unit): void {
    if (this.restTicks > 0) this.restTicks--;
    if (!this.latest) return;
    const { entry } = this.latest;
    unit.withdraw();
    if (this.restTicks > 0) return;
    if (Object.keys(entry).length > 0) unit.propose(entry);
    this.latest = undefined;
    this.restTicks = REST_TICKS;
  }
}
