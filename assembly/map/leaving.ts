// MAP-3, SPD-16: what still binds a train when the track selector changes its route. The unit cannot tell a true change
// from a false one, so it keeps whatever a false one would gain by:
//
//   - a limit that the train is under, until the tail has passed the place of the change;
//   - a limit or a signal whose curve the train is on, or about to meet;
//   - after a doubtful change, such as to no track at all, every limit nearby for its whole length.
import { Aspect, Item, Setting } from "../layout";
import { setting } from "../memory";
import { SHORT_OF_SIGNAL_METRES } from "../rules";
import { curveKmh } from "../speed/curve";
import { metresRun } from "../units";
import { Surroundings } from "./surroundings";

/** A curve that would bring the warning within this time is about to be met. */
const SOON_SECONDS: f64 = 5;
const WARNING_KMH: f64 = 3;
/** More than any train needs to stop. */
const NEARBY_METRES: f64 = 3000;

function isOnCurve(around: Surroundings, kmh: f64, targetMetres: f64, targetKmh: f64): bool {
  const soonMetres = min(targetMetres, around.leadMetres + metresRun(kmh, SOON_SECONDS));
  const ceilingKmh = kmh + WARNING_KMH;
  return targetKmh < kmh && curveKmh(around.profile, soonMetres, targetMetres, targetKmh, ceilingKmh) < ceilingKmh;
}

/** True if the train is too fast for this limit, or soon will be. */
function holdLimit(around: Surroundings, index: i32, kmh: f64, doubtful: bool): bool {
  const spans = around.spans;
  const position = around.position;
  const lengthMetres = setting(Setting.TrainLengthMetres);
  const limitKmh = spans.value(index);
  const wholeFrom = spans.from(index);
  const wholeTo = spans.to(index);
  let from = wholeFrom;
  let to = wholeTo;
  const edgeMetres = around.sense > 0 ? from : -to;
  const aheadMetres = edgeMetres - around.leadMetres;
  const under = from <= position.frontMetres && to >= position.rearMetres - lengthMetres;
  if (!under && (aheadMetres <= 0 || !spans.is(index, Item.Limit, around.sense))) return false;

  const pressing = under
    ? kmh > limitKmh && spans.is(index, Item.Limit, around.sense)
    : isOnCurve(around, kmh, edgeMetres, limitKmh);
  const whole = doubtful ? aheadMetres <= NEARBY_METRES || pressing : under && pressing;
  if (!whole && !under && !pressing) return false;
  if (!whole) {
    // Only as much as lies under the train, or else its nearest point.
    const last = max(from, min(to, position.metres));
    from = min(last, max(from, position.metres - lengthMetres));
    to = last;
  }
  const held = spans.held.add(Item.Limit, from, to, limitKmh, spans.sense(index), spans.isRestriction(index));
  spans.held.setWhole(held, wholeFrom, wholeTo);
  return pressing;
}

/** True if the train is on this signal's curve, or soon will be. */
function holdSignal(around: Surroundings, index: i32, kmh: f64, aspect: Aspect, doubtful: bool): bool {
  const spans = around.spans;
  const metres = spans.from(index);
  const passingKmh = spans.value(index) > 0 ? spans.value(index) : setting(Setting.PassingKmh);
  const pressing =
    aspect == Aspect.Yellow
      ? isOnCurve(around, kmh, metres, passingKmh)
      : isOnCurve(around, kmh, metres - SHORT_OF_SIGNAL_METRES, 0);
  if (pressing || doubtful) spans.held.add(Item.Signal, metres, metres, spans.value(index), spans.sense(index), false);
  return pressing;
}

/** Holds what is due from the spans as they stand. True if the train is too fast for any of them, or soon will be. */
export function holdWhatBinds(around: Surroundings, kmh: f64, aspect: Aspect, doubtful: bool): bool {
  const spans = around.spans;
  const signalled = around.sense > 0 && (aspect == Aspect.Yellow || aspect == Aspect.RedYellow);
  const nextMetres = around.nextSignalMetres();
  let pressing = false;
  for (let i = 0; i < spans.count; i++) {
    if (spans.item(i) == Item.Limit && holdLimit(around, i, kmh, doubtful)) pressing = true;
    const speaks = around.isSignal(i) && spans.from(i) > around.passedMetres && spans.from(i) <= nextMetres;
    if (signalled && speaks && holdSignal(around, i, kmh, aspect, doubtful)) pressing = true;
  }
  return pressing;
}
