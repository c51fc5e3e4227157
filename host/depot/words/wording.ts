import type { DriverEntry } from "../../formats/config/entry.js";
import type { Language } from "../../formats/languages.js";
import { kmAndPicket } from "../../formats/map/track-map.js";
import type { Block, BlockPart } from "../blocks.js";
import { type Diagnosis, type Extent, type Failure, type Finding, isFailure, type Place } from "../findings/finding.js";
import { isWrongSide } from "../findings/findings.js";
import { LocalTime, RAILWAY_ZONES } from "../local-time.js";
import { EN, type Words } from "./en.js";
import { LT } from "./lt.js";
import { LV } from "./lv.js";

const WORDS: Readonly<Record<Language, Words>> = { en: EN, lv: LV, lt: LT };

/** The entries whose value is one of our words, and not the driver's own text. */
const CHOSEN_KEYS: readonly string[] = ["train.kind", "vehicle.role", "train.direction"];

export type Fact = readonly [label: string, value: string];

/** Puts times, places and findings into one language, as plain text. */
export class Wording {
  readonly words: Words;
  readonly clock: LocalTime;
  private readonly formats: Intl.NumberFormat[];

  constructor(
    readonly language: Language,
    zone: string = RAILWAY_ZONES.lt,
  ) {
    this.clock = new LocalTime(zone);
    this.words = WORDS[language];
    this.formats = [0, 1, 2, 3].map(
      (decimals) =>
        new Intl.NumberFormat(this.words.locale, { minimumFractionDigits: decimals, maximumFractionDigits: decimals }),
    );
  }

  number(value: number, decimals: number = 0): string {
    return this.formats[decimals].format(value);
  }

  /** Numbers go in as whole numbers. */
  fill(template: string, values: Readonly<Record<string, string | number>>): string {
    return template.replace(/\{(\w+)\}/g, (_, name: string) => {
      const value = values[name];
      return typeof value === "number" ? this.number(value) : value;
    });
  }

  dateAndTime(ms: number): string {
    return this.clock.dateAndTime(ms);
  }

  /** A date and time that can stand alone: it has its zone. */
  moment(ms: number): string {
    return `${this.dateAndTime(ms)} ${this.clock.label(ms)}`;
  }

  date(ms: number): string {
    return this.dateAndTime(ms).slice(0, -9);
  }

  time(ms: number): string {
    return this.dateAndTime(ms).slice(-8);
  }

  duration(seconds: number): string {
    const { units } = this.words;
    const whole = Math.round(seconds);
    if (whole < 10) return `${this.number(seconds, 1)} ${units.seconds}`;
    if (whole < 120) return `${whole} ${units.seconds}`;
    if (whole < 3600) return `${Math.floor(whole / 60)} ${units.minutes} ${whole % 60} ${units.seconds}`;
    return `${Math.floor(whole / 3600)} ${units.hours} ${Math.floor((whole % 3600) / 60)} ${units.minutes}`;
  }

  length(metres: number): string {
    return metres < 1000 ? `${this.number(metres)} m` : `${this.number(metres / 1000, 1)} km`;
  }

  place(km: number): string {
    const place = kmAndPicket(km);
    return `km ${place.km} ${this.words.units.picket} ${place.picket}`;
  }

  /** A finding's place. A kilometre that is only a guess is not given. */
  placeOf({ km, position_error_m }: Pick<Place, "km" | "position_error_m">): string {
    return position_error_m === null ? this.words.details.nowhere : this.place(km);
  }

  block({ mapped, beyond = [], ...own }: Block): string {
    const range = ({ from_km, to_km }: Omit<BlockPart, "track">): string =>
      `km ${this.number(from_km, 1)}–${this.number(to_km, 1)}`;
    const others = beyond.map((part) => ` + ${this.words.labels.track} ${part.track} ${range(part)}`);
    return `${mapped ? "" : "≈ "}${range(own)}${others.join("")}`;
  }

  cause({ cause = "no-waveform", amps = 0, tone_hz = 0 }: Partial<Diagnosis>): string {
    const decimals = cause === "impulses" ? 0 : cause === "weak-current" ? 2 : 1;
    return this.fill(this.words.causes[cause], { amps: this.number(amps, decimals), hz: this.number(tone_hz, 1) });
  }

  /** The facts that have a value, in two columns. */
  factLines(facts: readonly Fact[]): string[] {
    const width = Math.max(...facts.map(([label]) => label.length));
    return facts.filter(([, value]) => value !== "").map(([label, value]) => `  ${label.padEnd(width)}  ${value}`);
  }

  /** What happened, in a sentence or two. */
  describe(finding: Finding): string {
    if (isFailure(finding)) return this.describeFailure(finding);
    const { details, reasons, modes, faults } = this.words;
    const kmh = finding.speed_kmh;
    switch (finding.kind) {
      case "red-without-stop":
        return this.fill(details.red, { kmh });
      case "missed-check":
        return this.fill(details.missed, { kmh });
      case "brake":
        return this.fill(finding.inherited ? details.inherited : details.brake, {
          reason: finding.reason ? reasons[finding.reason] : details.unknownReason,
          kmh,
        });
      case "mode-change":
        return `${modes[finding.mode]}.`;
      case "overspeed":
        return this.fill(details.overspeed, {
          excess: Math.round(finding.worst_kmh) - finding.worst_limit_kmh,
          kmh: finding.worst_kmh,
          limit: finding.worst_limit_kmh,
          extent: this.extent(finding),
        });
      case "guard":
        return this.fill(details.brake, { reason: this.words.guard[finding.reason], kmh });
      case "entry":
        return this.describeEntry(finding.values);
      case "role":
        return `${this.words.roles[finding.role]}. ${this.fill(details.driven, { kmh: finding.top_kmh, extent: this.extent(finding) })}`;
      case "position-unknown":
        return this.fill(details.fault, {
          name:
            finding.reason && finding.reason !== "known" ? this.words.placings[finding.reason] : details.unknownReason,
          extent: this.extent(finding),
        });
      case "long-shunting":
      case "pass-at-red":
      case "key-off":
      case "degraded":
        return this.fill(details.driven, { kmh: finding.top_kmh, extent: this.extent(finding) });
      case "fault":
        return this.fill(details.fault, { name: faults[finding.name], extent: this.extent(finding) });
      case "rhythmic-presses":
        return this.fill(details.presses, { count: finding.presses, period: this.number(finding.period_s, 1) });
    }
  }

  extent({ duration_s, length_m }: Extent): string {
    return `${this.duration(duration_s)} (${this.length(length_m)})`;
  }

  /** A recording may come from a later release, with keys and values that have no words here. */
  private describeEntry(values: DriverEntry): string {
    const { entries, roles, fleet } = this.words;
    const names = new Map<string, string>(Object.entries(entries));
    const choices = new Map<unknown, string>([
      ...names,
      ...Object.entries(roles),
      ["increasing", fleet.increasing],
      ["decreasing", fleet.decreasing],
    ]);
    const each = Object.entries(values ?? {}).map(([key, value]) => {
      if (typeof value === "number")
        return `${names.get(key) ?? key}: ${this.number(value, key === "train.start_km" ? 3 : Number.isInteger(value) ? 0 : 1)}`;
      return `${names.get(key) ?? key}: ${(CHOSEN_KEYS.includes(key) && choices.get(value)) || value}`;
    });
    return `${each.join("; ")}.`;
  }

  private describeFailure(failed: Failure): string {
    const { details, aspects } = this.words;
    const values = { shown: aspects[failed.shown], expected: aspects[failed.expected], extent: this.extent(failed) };
    const sentences = [
      this.fill(details[failed.nature], values),
      isWrongSide(failed) && details.wrongSide,
      failed.kind === "device-fault" && details.lasting,
      !failed.recovered && details.unrecovered,
    ];
    return sentences.filter(Boolean).join(" ");
  }
}
