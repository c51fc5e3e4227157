// A recording as the lines of an export.
import { stringify } from "csv-stringify/sync";
import { timeAt } from "../../formats/recording/clock.js";
import type { PlacedEvent, Row, Second, TripHeader } from "../../formats/recording/trip.js";
import { printable } from "../../formats/text/printable.js";

export interface TableStyle {
  format: "csv" | "jsonl";
  /** Semicolons between fields, and decimal commas. */
  semicolon: boolean;
  /** The events in place of the rows. */
  events: boolean;
}

const LABEL_COLUMNS = ["driver", "train", "vehicle_type", "vehicle_number"] as const;
const ROW_COLUMNS = [
  "time",
  "t",
  "km",
  "distance_m",
  "speed_kmh",
  "limit_kmh",
  "aspect",
  "brake_pipe_kpa",
  "brake_cylinder_kpa",
  "epv_key",
  "controller",
  "whistle",
  "brake",
  ...LABEL_COLUMNS,
] as const;
const EVENT_COLUMNS = ["time", "t", "track", "km", "speed_kmh", "type", "details", ...LABEL_COLUMNS] as const;

type Field = string | number;

export function labelsOf({ setup }: TripHeader): string[] {
  const { driver, train, vehicle } = setup.config;
  return [driver.id || driver.name, train.number, vehicle.type, vehicle.number];
}

function isAscii(header: TripHeader): boolean {
  const { map, config } = header.setup;
  const texts = [...labelsOf(header), config.train.track, ...(map?.tracks.map(({ name }) => name) ?? [])];
  return /^\p{ASCII}*$/u.test(texts.join(""));
}

/** What comes before the first row. Excel reads letters beyond ASCII as UTF-8 only after a byte-order mark. */
export function tableHead(trips: readonly TripHeader[], { format, semicolon, events }: TableStyle): string {
  if (format !== "csv") return "";
  return `${trips.every(isAscii) ? "" : "\ufeff"}${(events ? EVENT_COLUMNS : ROW_COLUMNS).join(semicolon ? ";" : ",")}\n`;
}

/** Turns one trip's rows and events into lines. */
export class TripTable {
  private readonly labels: string[];
  private readonly cells: Map<string, string> = new Map();

  constructor(
    private readonly header: TripHeader,
    private readonly style: TableStyle,
  ) {
    this.labels = labelsOf(header);
  }

  /** The lines of one second, each with its line end. */
  lines({ row, events }: Second): string {
    return this.style.events ? events.map((event) => `${this.event(event)}\n`).join("") : `${this.row(row)}\n`;
  }

  private row(row: Row): string {
    const fields: Field[] = [
      row.t,
      row.km,
      row.distanceMetres,
      row.speedKmh,
      row.limitKmh,
      row.aspect,
      row.brakePipeKpa,
      row.brakeCylinderKpa,
      +row.epvKey,
      row.controller,
      +row.whistle,
      +row.brake,
      ...this.labels,
    ];
    if (this.style.format === "csv") return this.csv(row.t, fields);
    const values = [this.time(row.t), ...fields];
    const members = Object.fromEntries(ROW_COLUMNS.map((column, index) => [column, values[index]]));
    const position_error_m = Number.isFinite(row.positionErrorMetres) ? row.positionErrorMetres : null;
    return printable(JSON.stringify({ ...members, track: row.track, position_error_m }));
  }

  /** In `jsonl`, exactly the line that the unit printed. */
  private event({ event, track, km, speedKmh }: PlacedEvent): string {
    if (this.style.format === "jsonl") return printable(JSON.stringify(event));
    const details = Object.entries(event)
      .filter(([key]) => key !== "t" && key !== "type" && key !== "km")
      .map(([key, value]) => `${key}=${typeof value === "string" ? value : JSON.stringify(value)}`);
    return this.csv(event.t, [event.t, track, km, speedKmh, event.type, details.join(" "), ...this.labels]);
  }

  private time(t: number): string {
    return new Date(timeAt(this.header, t)).toISOString();
  }

  private csv(t: number, fields: readonly Field[]): string {
    const { semicolon } = this.style;
    let line = this.time(t);
    for (const field of fields) {
      line += semicolon ? ";" : ",";
      if (typeof field === "string") line += this.cell(field);
      else line += semicolon ? String(field).replace(".", ",") : field;
    }
    return line;
  }

  /** Text that a spreadsheet takes as text. Most of it comes again on every line, so it is kept for a while. */
  private cell(text: string): string {
    let cell = this.cells.get(text);
    if (cell !== undefined) return cell;
    if (this.cells.size > 1000) this.cells.clear();
    // Some spreadsheets trim a cell before they look for a formula.
    cell = stringify([[printable(text.trimStart())]], { escape_formulas: true, quoted_match: ";", eof: false });
    this.cells.set(text, cell);
    return cell;
  }
}
