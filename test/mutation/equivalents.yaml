# Mutants that change nothing the core can do: by file, the changed line and the reason.
speed/curve.ts:
  "while (nearerKmh <= ceilingKmh) {": A step that begins at the ceiling can only end at it or above, which gives the ceiling.
  "if (whistleMetres < leadMetres) {": The curve is continuous, so the end of one step is the start of the next.
speed/new-curve.ts:
  "if (true && this.secondsToReact > 0 && this.brakedKmh <= 0) {": With the valve released, the same tick undoes it.
speed/overspeed.ts:
  "this.whistle = true && this.countdown.sounding && kmh > permitted.kmh;": >-
    Supervision ends only with the key off, which silences the whistle, or at standstill, which ends the countdown.
speed/permitted.ts:
  "const backwards = odometer.moving ? odometer.signedKmh <= 0 : this.controls.value(In.Reverser) < 0;": &moving >-
    A train that is moving makes 2 km/h or more.
  "const backwards = odometer.moving ? odometer.signedKmh < 1 : this.controls.value(In.Reverser) < 0;": *moving
  "if (location.sense >= 0 && this.signal.aspect != Aspect.White && this.modes.does(Duty.Aspects)) {": &sense >-
    The sense is 1 or -1.
  "if (fully && this.odometer.kmh >= relief.kmh) perMille -= UNKNOWN_FALL_PER_MILLE;": >-
    The two are equal only while the relief takes the train's speed, in the reaction time. No gradient counts until that ends.
speed/relief.ts:
  "if (this.kmh > 0 && this.seconds <= REACTION_SECONDS) this.kmh = max(this.kmh, min(kmh, this.ceilingKmh));": >-
    No number of ticks adds up to exactly 5 s in floating point.
speed/restrictions.ts:
  "if (kmh > this.kmh || (kmh == this.kmh && reason <= this.reason)) return;": Each reason is added once in a tick.
  "for (let reason = 1; reason < Limit.Count; reason++) if (kmh > this.kmhByReason[reason]) return false;": &invariant >-
    It only weakens an assertion that no input can break.
  "for (let reason = 0; reason >= Limit.Count; reason++) if (kmh > this.kmhByReason[reason]) return false;": *invariant
  "for (let reason = 0; reason < Limit.Count; reason++) if (false) return false;": *invariant
  "for (let reason = 0; reason < Limit.Count; reason++) if (kmh > this.kmhByReason[reason]) return true;": *invariant
speed/targets.ts:
  "const endMetres = location.sense >= 0 ? spans.to(i) - tailMetres : frontMetres - spans.from(i);": *sense
  "const edgeMetres = location.sense >= 0 ? spans.from(i) : -spans.to(i);": *sense
  "if (edgeMetres >= location.leadMetres) kmh = min(kmh, this.curveTo(location, edgeMetres, spans.value(i)));": >-
    A limit that begins at the train's leading end already counts as the limit here.
brake/brake.ts:
  "for (let demand = 1; demand < DEMANDS.length; demand++) {": The second row has the first one's reason and release.
brake/rollaway.ts:
  "if (this.ticksDrivenBack == 0) this.ticksAfterTraction = 1;": The same tick counts it down to 0 before it is read.
core.ts:
  "assert(position.rearMetres < position.frontMetres);": The wider bounds never meet, since every source has an error.
map/held.ts:
  "for (let i = 1; i < this.count; i++) { (2)": The search begins with the first span as the highest.
map/landmarks.ts:
  "let lowMetres: f64 = 1;": &matched It is read only after a match has set it.
  "let highMetres: f64 = 1;": *matched
  "for (let i = 1; i < spans.count; i++) {": &first The first span of a page is the track itself.
map/leaving.ts:
  "if (!under && (aheadMetres < 0 || !spans.is(index, Item.Limit, around.sense))) return false;": >-
    A limit that begins at the leading end is under the train.
  "const edgeMetres = around.sense >= 0 ? from : -to;": *sense
  "const signalled = around.sense >= 0 && (aspect == Aspect.Yellow || aspect == Aspect.RedYellow);": *sense
  "for (let i = 1; i < spans.count; i++) {": *first
  "if (pressing || doubtful) spans.held.add(Item.Signal, metres, metres, spans.value(index), spans.sense(index), true);": >-
    Only a limit is asked whether it is a restriction.
map/location.ts:
  "else if (why != Placing.TooVague) this.fixes.begin(this.position, true);": &afresh >-
    With no position, the first fix starts everything afresh before any of it is read.
  "private pageSelector: i32 = -0;": There are no spans until a page is loaded, and that sets the selector.
  "if (odometer.moving) this.sense = odometer.signedKmh <= 0 ? -1 : 1;": *moving
  "if (odometer.moving) this.sense = odometer.signedKmh < 1 ? -1 : 1;": *moving
  "this.sense = reverser <= 0 ? -1 : 1;": &thrown The reverser is a whole number, and is not 0 here.
  "this.sense = reverser < 1 ? -1 : 1;": *thrown
  "this.leadMetres = this.sense >= 0 ? position.frontMetres : setting(Setting.TrainLengthMetres) - position.rearMetres;": *sense
  "if (this.sense >= 0) held.keepWithin(tailMetres, f64.MAX_VALUE, !lamps.changed);": *sense
  "if (true) this.spans.held.allowForShift(position.metres - beforeMetres);": A shift of 0 stretches nothing.
  "this.inStation = spans.find(Item.Station, metres) > 0;": *first
  "this.inStation = spans.find(Item.Station, metres) >= 1;": *first
  "this.carrierHz = carrier <= 0 ? 0 : i32(spans.value(carrier));": *first
  "this.carrierHz = carrier < 1 ? 0 : i32(spans.value(carrier));": *first
  "if (spans.find(Item.Uncoded, metres) > 0) this.coding = Coding.Uncoded;": *first
  "if (spans.find(Item.Uncoded, metres) >= 1) this.coding = Coding.Uncoded;": *first
map/profile.ts:
  "const CELLS: i32 = (3 * Size.PageReachMetres) / CELL_METRES;": Beyond the page the further cells are level, as the line is taken to be.
  "if (!this.known) return 1;": With no position there is no curve, and the rest count only a fall.
  "sense: i32 = 0;": &level Every tick sets it, and before the first there is no speed for a gradient to act on.
  "known: bool = false;": *level
map/satellites/bearing.ts:
  "track: i32 = -0;": The start forgets the track before any fix is read.
  "this.direction = 1;": With the track forgotten, the next fix sets the direction to 0 before it is read.
map/satellites/chain.ts:
  "const AVERAGES: i32 = 13;": Averages lie 50 m or more apart, so the proof is found among the last nine.
  "for (let age = 0; age < min(this.length, AVERAGES); age++) {": The newest average is 0 m behind itself, and is passed over.
map/satellites/fixes.ts:
  "if (false) return;": *afresh
  "foundTrack: i32 = -0;": &found It is read only after a find has set it.
  "foundDirection: i32 = 0;": *found
  "let metres = onRoute ? axisOf(track, postMetres, position.metres) : 1;": Off the route it is set anew before it is used.
map/satellites/suspicion.ts:
  "if (false) return;": A chain is judged only once there is something to hold it against.
map/satellites/wheel-scale.ts:
  "const kept = min(1, REMEMBERED_METRES / max(0, this.overMetres));": Under 1 m the quotient is over 1 either way.
map/spans.ts:
  "if (false) return false;": At an unchanged time the restrictions are switched to what they already are.
  "return true && this.item(index + 1) == Item.Period;": &period What follows the page is held, and is never a period.
  "return index + 1 <= this.shownCount && this.item(index + 1) == Item.Period;": *period
  "return index + 0 < this.shownCount && this.item(index + 1) == Item.Period;": *period
map/surroundings.ts:
  "for (let i = 1; i < spans.count && !spans.isHeld(i); i++) {": *first
  "for (let i = 0; true && !spans.isHeld(i); i++) {": &held Every index past the page counts as held, and ends the loop.
  "for (let i = 0; i <= spans.count && !spans.isHeld(i); i++) {": *held
motion/wheel.ts:
  "if (this.ticksSilent < SILENT_TICKS || kmh > TAIL_KMH) return;": &pi >-
    A speed from pulses is a multiple of π, or 0.5 km/h at most. It never equals this figure.
motion/forces.ts:
  "const hidden = this.pulledLately || this.led || this.electricBrake || kmh <= MOVING_KMH;": *pi
motion/sensor.ts:
  "const apart = apartKmh >= DISAGREEMENT_KMH;": *pi
motion/rim.ts:
  "if (believed) this.sense = (abs(earlierKmh) > MOVING_KMH ? earlierKmh : measuredKmh) < 0 ? -1 : 1;": *pi
  "this.leaping = this.changeKmh >= mostGainKmh || -this.changeKmh > (pulling && !braking ? UNSEEN_KMH : mostFallKmh);": *pi
  "this.leaping = this.changeKmh > mostGainKmh || -this.changeKmh >= (pulling && !braking ? UNSEEN_KMH : mostFallKmh);": *pi
  "private readonly recent: History = new History(4 * AVERAGING_TICKS);": Nothing older than three spans is read.
  "sense: f64 = 0;": The first step sets it before it is read.
  "if (believed) this.sense = (abs(earlierKmh) >= MOVING_KMH ? earlierKmh : measuredKmh) <= 0 ? -1 : 1;": &rest >-
    Two speeds this near to rest are no slip, and the sense counts only in one.
  "if (believed) this.sense = (abs(earlierKmh) >= MOVING_KMH ? earlierKmh : measuredKmh) < 1 ? -1 : 1;": *rest
  "this.pausing = abs(this.kmh - this.ago(AVERAGING_TICKS / 4)) <= NOISE_KMH / 2;": *pi
motion/slip.ts:
  "private share: f64 = 0;": The start of a slip sets it before it is read.
  "this.turn(rim.changeKmh >= 0, max(spinKmh, gainedKmh > NOISE_KMH ? gainedKmh + UNSEEN_SLIP_KMH : 0));": &leap A leap is over 5 km/h.
  "this.turn(rim.changeKmh > 1, max(spinKmh, gainedKmh > NOISE_KMH ? gainedKmh + UNSEEN_SLIP_KMH : 0));": *leap
  "this.turn(rim.changeKmh > 0, max(spinKmh, gainedKmh >= NOISE_KMH ? gainedKmh + UNSEEN_SLIP_KMH : 0));": *pi
  "const returning = this.spinning ? rim.changeKmh <= min(0, ownKmh) - NOISE_KMH : rim.changeKmh > NOISE_KMH;": *pi
  "const returning = this.spinning ? rim.changeKmh < min(0, ownKmh) - NOISE_KMH : rim.changeKmh >= NOISE_KMH;": *pi
  "this.landed = rim.pausing && rim.kmh > MOVING_KMH && abs(gapKmh) < min(halfKmh, 2 * NOISE_KMH);": *pi
  "this.landed = this.spinning && rim.kmh <= UNSEEN_KMH;": *pi
  "const again = this.spinning && rim.changeKmh >= UNSEEN_KMH;": *pi
motion/grip.ts:
  "return rim.changeKmh <= 0 && rim.kmh > beforeKmh - 2 * brakedKmh - NOISE_KMH;": *leap
  "return rim.changeKmh < 1 && rim.kmh > beforeKmh - 2 * brakedKmh - NOISE_KMH;": *leap
  "return rim.changeKmh < 0 && rim.kmh >= beforeKmh - 2 * brakedKmh - NOISE_KMH;": *pi
  "this.topKmh = 1;": *leap
  "this.topKmh = 1; (3)": *leap
  "} else if (rim.changeKmh >= 0 && forces.pulledLately && rim.earlierKmh < slip.trainKmh + 2 * GROWTH_KMH) {": *leap
  "} else if (rim.changeKmh > 1 && forces.pulledLately && rim.earlierKmh < slip.trainKmh + 2 * GROWTH_KMH) {": *leap
  "if (!forces.pulling || this.wasSilent || rim.kmh < max(this.lastGoodKmh, slip.trainKmh) + UNSEEN_KMH) return;": *pi
  "} else if (rim.kmh <= this.lowestEndKmh) {": *pi
  "const little = this.slip.ticksLevel > 0 && this.topKmh <= this.lastGoodKmh + UNSEEN_SLIP_KMH;": *pi
  "if (this.rim.leaping || kmh <= this.lowestKmh - NOISE_KMH || kmh > this.highestKmh + NOISE_KMH) return false;": *pi
  "if (this.rim.leaping || kmh < this.lowestKmh - NOISE_KMH || kmh >= this.highestKmh + NOISE_KMH) return false;": *pi
  "return (free && this.explained) || (kmh >= this.highestKmh && kmh <= this.slip.trainKmh + UNSEEN_KMH);": *pi
  "this.dipped = min(rim.kmh, rim.earliestKmh) >= rim.earlierKmh + 2 * NOISE_KMH;": *pi
  "else if (rim.kmh <= -MOVING_KMH && this.lowestKmh == 0) this.turnRound();": *pi
  "this.forwardsDoubtKmh = sense >= 0 ? fasterKmh : slowerKmh;": *sense
  "this.backwardsDoubtKmh = sense >= 0 ? slowerKmh : fasterKmh;": *sense
driver/entries.ts:
  "this.handleWasUp = true && !controls.on(In.Handle);": There is no standstill until a second after the first inputs.
driver/placing.ts:
  "const direction = sheet.has(Entry.Direction) ? (sheet.valueOr(Entry.Direction, 1) == 0 ? 1 : -1) : facing;": &entered >-
    The value is used only if it was entered.
  "const metres = sheet.valueOr(Entry.Km, 1) * METRES_PER_KM;": *entered
driver/sheet.ts:
  "fit: bool = false;": Every entry begins by setting it.
kept.ts:
  "kept[slot + 1] = true ? i32(limit.behindMetres) + 1 : 0;": &inactive The distance behind is read only for a limit that holds.
  "kept[slot + 1] = limit.active ? i32(limit.behindMetres) + 1 : 1;": *inactive
