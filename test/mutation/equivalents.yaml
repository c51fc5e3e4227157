# Mutants that change nothing the core can do: by file, the changed line and the reason.
brake/rollaway.ts:
  "this.ticksAllowed = 1;": The same tick counts it down to 0 before it is read.
speed/curve.ts:
  "while (nearerKmh <= ceilingKmh) {": >-
    The ceiling is whole and the steps are not, so only a target at the ceiling is equal. The result is then the ceiling.
  "if (whistleMetres < leadMetres) {": The curve is continuous, so the end of one step is the start of the next.
speed/modes.ts:
  "this.restored = this.degraded && true;": >-
    It then also holds while degraded mode lasts, where the switch is on and no signal has a curve to be relieved of.
receiver/arbiter.ts:
  "} else if (run.firstOnsetSeconds <= this.untilSeconds - HOLD_SECONDS + JOINT_SECONDS) {": &tie >-
    It differs only where a measured floating-point value equals its limit to the last bit, and either side is right.
  "run.code >= this.code": Another branch has taken the lamp's own code.
  "const over = now > this.untilSeconds;": *tie
  "if (now > evidence.run(code).untilSeconds || code == this.code) continue;": *tie
  "code <= this.code": The lamp's own code has been passed over.
  "if (over && now > this.bridgeSeconds) this.code = Code.None;": *tie
  "return evidence.insistsOn(code, now) && (run.trusted || this.heardSeconds >= run.firstOnsetSeconds);": *tie
  "const due = now > run.fromSeconds && this.heardSeconds < run.firstOnsetSeconds;": *tie
  "const due = now >= run.fromSeconds && this.heardSeconds <= run.firstOnsetSeconds;": *tie
  "const over = now > this.untilSeconds && (this.code != Code.None || now >= run.fromSeconds);": *tie
  "const over = now >= this.untilSeconds && (this.code != Code.None || now > run.fromSeconds);": *tie
  "if (evidence.mayBe(code, now) && evidence.run(code).lastOnsetSeconds >= run.firstOnsetSeconds) return true;": *tie
  "for (let code = Code.RedYellow; code < run.code && run.code >= this.code; code++) {": The lamp's own code is never lit again.
receiver/cycle.ts:
  "return abs(seconds - nominal) <= STRETCH_SECONDS + CYCLE_TOLERANCE * nominal + margin;": *tie
  "this.uneven = green && least >= EVEN_SECONDS;": *tie
  "? pulses.noiseAmps <= CLEAN_SHARE * pulses.amps && least < SURE_SECONDS": *tie
  "? pulses.noiseAmps < CLEAN_SHARE * pulses.amps && least <= SURE_SECONDS": *tie
  "this.transmitter = sure ? (kpt5 <= kpt7 ? Transmitter.Kpt5 : Transmitter.Kpt7) : Transmitter.Unknown;": *tie
  "? pulseSeconds >= YELLOW_TAIL_SECONDS": *tie
receiver/evidence.ts:
  "return firm && now > run.firstOnsetSeconds + LIGHT_SECONDS;": *tie
  "return run.votes >= (code == Code.RedYellow ? STREAK : 1) && now <= run.untilSeconds;": *tie
  "if (run.votes < VOTES || now >= run.lastOnsetSeconds + RECENT_SECONDS) return false;": *tie
  "return run.longestStreak >= VOTES && run.lastOnsetSeconds >= run.firstOnsetSeconds + RED_YELLOW_SPAN_SECONDS;": *tie
  "return now > this.fullFromSeconds && now < this.fullUntilSeconds;": *tie
  "return now >= this.fullFromSeconds && now <= this.fullUntilSeconds;": *tie
  "if (run.lastOnsetSeconds >= this.fullUntilSeconds) {": *tie
receiver/finder.ts:
  "if (gapPower <= LEAST_TONE_POWER) return this.holdsPower(window) && this.underNoTone();": *tie
  "if (rest <= ONE_TONE_REST * gapPower && this.before.resembles(this.after)) {": *tie
  "return meanPower(sampleAt(trace, GAP), this.size - 2 * GAP) >= LEAST_SPAN_POWER;": *tie
  "return cycle.code != Code.RedYellow || trace == this.window || cycle.quietSeconds >= QUIET_BEFORE_SECONDS;": *tie
receiver/keying.ts:
  "if (this.rest >= ROUGH_SHARE * ROUGH_SHARE * power) return Keying.None;": *tie
  "const close = this.rest <= CLEAN_SHARE * CLEAN_SHARE * power + CLEAN_AMPS * CLEAN_AMPS;": *tie
  "return close && this.climbedAmps >= CLEAN_STEP * pulses.amps * <f32>pulses.count ? Keying.Clean : Keying.Rough;": *tie
receiver/lookout.ts:
  "if (startSeconds <= this.edgeSeconds) {": *tie
receiver/pulses.ts:
  "if (!(level >= LEAST_AMPS)) return false;": *tie
  "if (this.noiseAmps >= gapShare * level) return false;": *tie
  "if (this.edge(0) <= <f32>GAP || this.edge(this.count - 1) > <f32>(end - 1)) return false;": *tie
  "if (this.edge(0) < <f32>GAP || this.edge(this.count - 1) >= <f32>(end - 1)) return false;": *tie
  "if (!this.measureTops() || this.amps - floor <= LEAST_AMPS) return false;": *tie
  "return abs(this.offset) <= MOST_OFFSET && this.meanStep() > LEAST_STEP * (this.amps - floor);": *tie
  "return abs(this.offset) < MOST_OFFSET && this.meanStep() >= LEAST_STEP * (this.amps - floor);": *tie
  "if (amps >= threshold != last > threshold) {": *tie
  "if (amps > threshold != last >= threshold) {": *tie
  "if (count > 0 && position - this.edge(count - 1) <= SHORTEST_SAMPLES) count--;": *tie
  "for (let n = <i32>ceil(this.edge(i) + EDGE_SAMPLES); <f32>n <= this.edge(i + 1) - EDGE_SAMPLES; n++) {": *tie
  "return squares / count <= (1 + MOST_RIPPLE * MOST_RIPPLE) * this.amps * this.amps;": *tie
receiver/reporter.ts:
  "if (hz == this.hz) return cycle.code != this.code || since >= REPORT_SHARE * this.cycleSeconds;": *tie
  "return cycle.code < this.code || since >= (run.beats > 0 ? KEEP_SECONDS : REPORT_SHARE * this.cycleSeconds);": *tie
receiver/run.ts:
  "return abs(seconds - this.lastEndSeconds) <= SAME_EDGE_SECONDS;": *tie
  "return apart <= IN_STEP_SECONDS && error < JITTER_SECONDS + share * apart && this.hasLevelOf(cycle);": *tie
  "return apart < IN_STEP_SECONDS && error <= JITTER_SECONDS + share * apart && this.hasLevelOf(cycle);": *tie
  "return cycle.amps <= LEVEL_FACTOR * this.amps && this.amps < LEVEL_FACTOR * cycle.amps;": *tie
  "return cycle.amps < LEVEL_FACTOR * this.amps && this.amps <= LEVEL_FACTOR * cycle.amps;": *tie
  "const apart = abs(ends - expected) <= abs(onsets - expected) ? ends : onsets;": *tie
  "if (abs(apart - expected) >= CYCLE_TOLERANCE * apart + JITTER_SECONDS) return false;": *tie
receiver/splice.ts:
  "if (lead + jump < least && jump <= distance(sampleAt(early, n), sampleAt(early, n + SPREAD + 1)) + MOST_MADE_AMPS) {": *tie
receiver/tones.ts:
  "this.steady = this.rest <= STEADY_REST_POWER + STEADY_REST_SHARE * gapPower;": *tie
  "abs(this.amps - other.amps) <= MOST_SWELL_AMPS + MOST_SWELL_SHARE * (this.amps + other.amps) &&": *tie
  "abs(this.frequency - other.frequency) <= MOST_DRIFT": *tie
  "return predicted >= (1 - PAIR_REST_SHARE) * r00 && abs(this.high - this.low) > LEAST_APART;": *tie
  "return predicted > (1 - PAIR_REST_SHARE) * r00 && abs(this.high - this.low) >= LEAST_APART;": *tie
speed/permitted.ts:
  "this.brakeAhead = targets.nextKmh > 0 && kmh > targets.nextKmh && nearCurve;": &slowest No limit is under 1 km/h.
  "this.brakeAhead = targets.nextKmh >= 1 && kmh > targets.nextKmh && nearCurve;": *slowest
speed/relief.ts:
  "if (this.kmh > 1) return;": &ended A relief is 0 or above its limit, and no limit is under 1 km/h.
  "if (this.kmh > 1 && this.seconds < REACTION_SECONDS) this.kmh = max(this.kmh, min(kmh, this.ceilingKmh));": *ended
  "if (this.kmh > 0 && this.seconds <= REACTION_SECONDS) this.kmh = max(this.kmh, min(kmh, this.ceilingKmh));": >-
    500 ticks add up to just under 5 s in floating point.
speed/targets.ts:
  "const signalled = location.sense >= 0 && (aspect == Aspect.Yellow || aspect == Aspect.RedYellow);": &sense The sense is 1 or -1.
  "const edgeMetres = location.sense >= 0 ? spans.from(i) : -spans.to(i);": *sense
  "const nearer = this.nextKmh <= 0 || metres < this.nextMetres;": *slowest
  "const nearer = this.nextKmh < 1 || metres < this.nextMetres;": *slowest
  "for (let i = 1; i < spans.count; i++) {": &first The first span of a page is the track itself.
  "if (edgeMetres >= location.leadMetres) kmh = min(kmh, this.curveTo(location, edgeMetres, spans.value(i)));": >-
    A limit that begins at the train's leading end already counts as the limit here.
map/location.ts:
  "private pageTrack: i32 = -0;": There are no spans until a page is loaded, and that sets the track.
  "if (odometer.moving) this.sense = odometer.signedKmh <= 0 ? -1 : 1;": &moving A train that is moving makes 2 km/h or more.
  "if (odometer.moving) this.sense = odometer.signedKmh < 1 ? -1 : 1;": *moving
  "this.leadMetres = this.sense >= 0 ? position.frontMetres : setting(Setting.TrainLengthMetres) - position.rearMetres;": *sense
  "for (let i = 1; i < spans.count; i++) {": *first
  "let highMetres: f64 = 1;": It is read only after a match has set it.
  "for (let i = 1; i < this.spans.count; i++) {": *first
  "this.inStation = spans.find(Item.Station, metres) > 0;": *first
  "this.inStation = spans.find(Item.Station, metres) >= 1;": *first
  "this.carrierHz = carrier <= 0 ? 0 : i32(spans.value(carrier));": *first
  "this.carrierHz = carrier < 1 ? 0 : i32(spans.value(carrier));": *first
  "if (spans.find(Item.Uncoded, metres) > 0) this.coding = Coding.Uncoded;": *first
  "if (spans.find(Item.Uncoded, metres) >= 1) this.coding = Coding.Uncoded;": *first
map/profile.ts:
  "sense: i32 = 0;": Every tick sets it before it is read.
map/spans.ts:
  "const backwards = setting(Setting.Direction) <= 0;": &direction The direction is 1 or -1.
  "const backwards = setting(Setting.Direction) < 1;": *direction
