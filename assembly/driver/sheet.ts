// The words of a driver's entry, kept in the sheet block so that the host can read back what the core was asked. Each
// number is checked against the table below as it arrives, and one that is out of range spoils the whole entry.
import { Entry, Role, Rulebook, Setting, Size } from "../layout";
import { settings, sheet } from "../memory";
import * as rules from "../rules";

const THOUSANDTHS: f64 = 1000;

/** A setting that an entry may change, and its range. */
class Enterable {
  constructor(
    readonly key: Entry,
    readonly setting: Setting,
    readonly least: f64,
    readonly most: f64,
  ) {}
}

function limit(key: Entry, setting: Setting, ceilingKmh: f64): Enterable {
  return new Enterable(key, setting, rules.SLOWEST_LIMIT_KMH, ceilingKmh);
}

/** No other setting can change after the start: the vehicle's own top speed, for one, stays as it was configured. */
const ENTERABLE: StaticArray<Enterable> = [
  new Enterable(Entry.Rulebook, Setting.Rulebook, Rulebook.Lt, Rulebook.Lv),
  new Enterable(Entry.Role, Setting.Role, Role.Leading, Role.Hauled),
  new Enterable(Entry.LengthMetres, Setting.TrainLengthMetres, rules.SHORTEST_TRAIN_METRES, rules.LONGEST_TRAIN_METRES),
  new Enterable(
    Entry.BrakeForceTfPer100t,
    Setting.BrakeForceTfPer100t,
    rules.WEAKEST_BRAKE_TF_PER_100T,
    rules.STRONGEST_BRAKE_TF_PER_100T,
  ),
  new Enterable(
    Entry.BrakeBuildUpSeconds,
    Setting.BrakeBuildUpSeconds,
    rules.QUICKEST_BUILD_UP_SECONDS,
    rules.SLOWEST_BUILD_UP_SECONDS,
  ),
  new Enterable(
    Entry.AfterRedMetres,
    Setting.AfterRedMetres,
    rules.SHORTEST_AFTER_RED_METRES,
    rules.LONGEST_AFTER_RED_METRES,
  ),
  limit(Entry.LineKmh, Setting.LineKmh, rules.FASTEST_LIMIT_KMH),
  limit(Entry.YellowKmh, Setting.YellowKmh, rules.FASTEST_LIMIT_KMH),
  limit(Entry.RedYellowKmh, Setting.RedYellowKmh, rules.RED_YELLOW_MAX_KMH),
  limit(Entry.PassingKmh, Setting.PassingKmh, rules.PASSING_PASSENGER_KMH),
  limit(Entry.DegradedKmh, Setting.DegradedKmh, rules.DEGRADED_PASSENGER_MAX_KMH),
  limit(Entry.ReversingKmh, Setting.ReversingKmh, rules.REVERSING_LT_MAX_KMH),
];

function within(least: f64, value: f64, most: f64): bool {
  return least <= value && value <= most;
}

function isInRange(key: Entry, value: f64): bool {
  if (Entry.Role <= key && key <= Entry.Direction && value != floor(value)) return false;
  for (let i = 0; i < ENTERABLE.length; i++) {
    if (ENTERABLE[i].key == key) return within(ENTERABLE[i].least, value, ENTERABLE[i].most);
  }
  if (key == Entry.Track) return value >= 0;
  if (key == Entry.Direction) return within(0, value, 1);
  if (key == Entry.Km) return within(rules.LOWEST_KM, value, rules.HIGHEST_KM);
  // The rest, up to the kind of train, are labels and marks, which the core only keeps.
  return Entry.Following <= key && key <= Entry.Kind;
}

export class Sheet {
  /** Every word so far is known and in range. */
  fit: bool = true;

  clear(): void {
    sheet.fill(0);
    this.fit = true;
  }

  add(key: Entry, value: i32): void {
    const count = sheet[0];
    if (count == Size.SheetWords || !isInRange(key, value / THOUSANDTHS)) this.fit = false;
    if (count == Size.SheetWords) return;
    sheet[1 + 2 * count] = key;
    sheet[2 + 2 * count] = value;
    sheet[0] = count + 1;
  }

  /** The rest of the core reads each setting whenever it uses it, so the new values hold from this tick on. */
  putInForce(): void {
    for (let i = 0; i < ENTERABLE.length; i++) {
      const row = ENTERABLE[i];
      settings[row.setting] = this.valueOr(row.key, settings[row.setting]);
    }
  }

  has(key: Entry): bool {
    return this.find(key) >= 0;
  }

  valueOr(key: Entry, otherwise: f64): f64 {
    return this.has(key) ? sheet[2 + 2 * this.find(key)] / THOUSANDTHS : otherwise;
  }

  private find(key: Entry): i32 {
    for (let word = 0; word < sheet[0]; word++) if (sheet[1 + 2 * word] == key) return word;
    return -1;
  }
}
