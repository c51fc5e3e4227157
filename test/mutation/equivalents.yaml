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
  "this.ticksAfterTraction = 1;": The same tick counts it down to 0 before it is read.
core.ts:
  "assert(position.rearMetres < position.frontMetres);": The wider bounds never meet, since every source has an error.
