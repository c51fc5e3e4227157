// The place in a driver's entry: any of track, direction and kilometre. What is left out stays as it is.
import { Entry, Placing } from "../layout";
import { Location } from "../map/location";
import { trackAt } from "../map/route";
import { Sheet } from "./sheet";

const METRES_PER_KM: f64 = 1000;
/** The keypad offers the unit's own kilometre, to the metre. */
const SAME_METRES: f64 = 1;

/** True if the cab now faces the other way. */
export function enterPlace(sheet: Sheet, location: Location): bool {
  const facing = location.direction;
  const track = i32(sheet.valueOr(Entry.Track, trackAt(location.position.metres)));
  const direction = sheet.has(Entry.Direction) ? (sheet.valueOr(Entry.Direction, 0) == 0 ? 1 : -1) : facing;
  const metres = sheet.valueOr(Entry.Km, 0) * METRES_PER_KM;
  // MAP-7: a driver who only accepts the unit's kilometre has not measured it, so its error stays as large as it was.
  const reckoned = location.known || location.placing == Placing.Unconfirmed;
  if (sheet.has(Entry.Km) && !(reckoned && abs(metres - location.postMetres) < SAME_METRES)) {
    location.place(track, metres, direction);
  } else {
    if (sheet.has(Entry.Track)) location.choose(track);
    location.turn(direction);
    if (sheet.has(Entry.Km)) location.confirm();
  }
  return direction != facing;
}
