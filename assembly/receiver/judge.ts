// The judge says how sure it is that a fit is a code. It asks how much likelier the fit is than each rival account of the
// same window:
//
//   interference alone · a pulse fewer · another track's code at 0.5 A · a tone that swells · green or yellow instead
//
// Each answer is a logarithm of odds, and the least of them is the score. That one score stands in for tests of flat
// tops, steep edges and quiet gaps, and unlike them it allows for as much noise as there is.
import { Code, Transmitter } from "../layout";
import { Fit } from "./fit";
import { Fitter } from "./fitter";
import { Inspector } from "./inspector";
import { LEAKAGE_AMPS } from "./scout";
import { Complex, clamp, squared } from "./simd";
import { patternOf } from "./timings";
import { Window } from "./window";

/** The score at which a cycle is clean. */
export const CLEAN_ODDS: f32 = 11;
/** What a free fit gains on noise with each pulse that it may place and scale as it likes. */
export const PULSE_ODDS: f32 = 6;
/** What a rigid fit gains on noise alone, where the scout has searched for it. */
export const SEARCHED_ODDS: f32 = 7;
/** The least odds by which a gap counts as seen. */
export const GAP_ODDS: f32 = 3;
/** A swell's edges reach this many samples to each side. */
const SWELL_SAMPLES: f32 = 3.2;
/** One pulse in noise says little against a swell. So the score is let off these odds, and a run must make them up. */
export const SWELL_ODDS: f32 = 6;
/** Lengths or a lag at the limit of wear are easier to come by than the table's, by these odds. */
const WORN_ODDS: f32 = 4;
/** They cost these odds more where interference has this share of the code's power. So does a code that is weak. */
const FOREIGN_ODDS: f32 = 1.5 * CLEAN_ODDS;
const FOREIGN_SHARE: f32 = 0.3;
/** DEC-1's least level, less the error of measuring it. */
const LEAST_AMPS: f32 = 1.15;
/** DEC-9's noise leaves a rest of less than this power. Anything louder has a pattern of its own, and costs odds. */
const LOUD_POWER: f32 = 0.6;
const LOUD_ODDS: f32 = 12;
/** DEC-8, DEC-9: a strong code's own bounce and dropouts leave this share of its power. */
const OWN_SHARE: f32 = 0.025;

/**
 * The odds are exact for noise. Loud interference is no noise: it sweeps, beats and clips, and can be part of a code
 * in every cycle alike. So what it could have made must stand further out.
 */
function loudOdds(power: f32, fit: Fit): f32 {
  const own = OWN_SHARE * squared(fit.pulses.meanAmps);
  return LOUD_ODDS * clamp((power - own) / LOUD_POWER - 1, 0, 1);
}

/** Whether a code leaves no more than its own bounce could. */
export function isTowering(fit: Fit): bool {
  return fit.restPower <= OWN_SHARE * 2 * squared(fit.pulses.meanAmps);
}

/** Whether the rest is louder than that and than DEC-9's noise, and mostly predictable, as noise is not. */
export function isPatterned(fit: Fit): bool {
  // One pulse is too short to bounce much.
  const own = fit.pulses.code != Code.RedYellow && isTowering(fit);
  return !own && fit.restPower > max(squared(LOUD_POWER), 3 * fit.surprise);
}

/** DEC-1: from 0 for a code that must be read, to 1 for one that need not be, and gets no benefit of the doubt. */
function weakness(fit: Fit): f32 {
  const measured = fit.pulses.meanAmps;
  // Noise scatters the level. So a cycle is taken to have its run's, as far as its own odds leave room for that.
  const amps = max(measured, min(fit.window.foretoldAmps, measured * (1 + 1 / sqrt(max<f32>(1, fit.gain)))));
  return clamp((LEAST_AMPS - amps) / FOREIGN_SHARE, 0, 1);
}

/** What a fit pays for being of a kind that interference forges easily: worn, weak, or one pulse beside a tone. */
function forgeryOdds(fit: Fit): f32 {
  const restShare = fit.restPower / squared(fit.pulses.meanAmps) / FOREIGN_SHARE;
  const foreign = clamp(restShare, weakness(fit), 1);
  const stretch = min(fit.kpt5.stretch, fit.kpt7.stretch);
  const worn = WORN_ODDS * (stretch + squared(fit.pulses.lagSamples));
  // A tone that sweeps through the carrier is one pulse, and leaves a rest of about that share on its way.
  const single = fit.pulses.code == Code.RedYellow;
  const sweep: f32 = single && restShare < 2 ? CLEAN_ODDS * squared(squared(foreign)) : 0;
  // A strong code's short gap splashes onto the next carrier as one short pulse, and so does a tone that sweeps past.
  const spilt: f32 = single && fit.window.spillPower > FOREIGN_SHARE ? 1 : foreign;
  const splash: f32 = single && fit.spillPower > squared(fit.pulses.meanAmps) ? PULSE_ODDS : 0;
  // A swell on 25 Hz has no edges, but whatever clips it gives its third harmonic some.
  const harmonic: f32 = single && fit.window.harmonicPower > squared(fit.pulses.meanAmps) ? 3 * CLEAN_ODDS : 0;
  return worn + sweep + splash + harmonic + FOREIGN_ODDS * (spilt * stretch + weakness(fit));
}

export class Judge {
  /** The verdict: the fit that won, which may be the rival, its score, and its gain less what chance gives. */
  winner: Fit;
  score: f32 = 0;
  gain: f32 = 0;
  /** Its odds over a swell. */
  swellOdds: f32 = 0;
  /** The odds of green over yellow, less what loud interference could have forged. */
  lead: f32 = 0;
  /** There is no winner, but the window holds the outline of a KPT-7 yellow, with a hole that no green has. */
  holed: bool = false;

  private readonly inspector: Inspector = new Inspector();
  private readonly rival: Fit;
  private readonly swell: Fit;

  constructor(
    window: Window,
    private readonly fitter: Fitter,
  ) {
    const rival = new Fit(window);
    this.rival = rival;
    this.winner = rival;
    this.swell = new Fit(window);
  }

  /** `chance` is what a fit as free as this one gains on noise alone. */
  weigh(fit: Fit, rigid: bool, chance: f32): void {
    this.score = 0;
    this.holed = false;
    const odds = this.oddsOf(fit, chance);
    if (fit.pulses.code == Code.RedYellow) this.award(fit, odds, chance);
    // A green that fails may be a yellow, and a yellow that fails though it gains much may be a green.
    else if (odds > 0 || (!rigid && (fit.pulses.code == Code.Green || fit.gain > chance + CLEAN_ODDS)))
      this.weighGroup(fit, odds, rigid, chance);
  }

  /** Whether a green would explain the window about as well with its last two pulses joined, however poor both are. */
  isFilled(green: Fit): bool {
    this.rival.branch(green);
    this.rival.pulses.joinLastTwo();
    this.rival.measure();
    return green.oddsOver(this.rival.surprise) < GAP_ODDS;
  }

  /** DEC-7: green and yellow can differ by as little as one gap. So whichever was proposed, the other is fitted too. */
  private weighGroup(fit: Fit, odds: f32, rigid: bool, chance: f32): void {
    const rival = this.rival;
    const wasGreen = fit.pulses.code == Code.Green;
    rival.branch(fit);
    if (wasGreen) rival.pulses.joinLastTwo();
    else rival.pulses.splitLast(patternOf(Code.Green, Transmitter.Kpt5), fit.window.count);
    this.fitter.settle(rival, rigid);

    const dearer: f32 = rigid ? 0 : PULSE_ODDS;
    const greenChance = wasGreen ? chance : chance + dearer;
    const yellowChance = greenChance - dearer;
    const green = wasGreen ? fit : rival;
    const yellow = wasGreen ? rival : fit;
    const greenOdds = wasGreen ? odds : this.oddsOf(green, greenChance);
    const yellowOdds = wasGreen ? this.oddsOf(yellow, yellowChance) : odds;
    const lead = green.oddsOver(yellow.surprise) - dearer;
    this.lead = lead - loudOdds(green.restPower, green);
    if (!green.shape.fits) {
      this.award(yellow, yellowOdds, yellowChance);
      this.holed = this.score <= 0 && yellow.kpt7.fits && min(lead, green.gain - greenChance) > CLEAN_ODDS;
      if (this.holed) this.name(yellow, greenChance);
    } else if (lead > 0) this.award(green, min(greenOdds, lead - green.shape.misfit), greenChance);
    else this.award(yellow, greenOdds > 0 ? min(yellowOdds, -lead) : yellowOdds, yellowChance);
  }

  /** The least odds of a fit over interference, a pulse fewer and leakage, or 0 if it is no code at all. */
  private oddsOf(fit: Fit, chance: f32): f32 {
    const inspector = this.inspector;
    const amps = fit.pulses.meanAmps;
    const loud = loudOdds(max(fit.restPower, fit.spillPower), fit);
    // Loud interference has a beat of its own, so under it a cycle that was foretold is no surer than one searched for.
    const luck = max(chance, (SEARCHED_ODDS * loud) / LOUD_ODDS);
    const odds = fit.gain - luck - fit.shape.misfit - loud - forgeryOdds(fit);
    // DEC-3: a fit that has run to twice the carrier's tolerance has found some other tone.
    const onCarrier = abs(fit.pulses.turns) < 2 * fit.window.mostTurns;
    if (odds <= 0 || !onCarrier || !fit.shape.fits || !fit.pulses.even || !inspector.passes(fit)) return 0;
    // DEC-2: a code of 0.5 A, against one of the level measured or of twice 0.5 A, whichever is more.
    const apart = squared(amps - LEAKAGE_AMPS) - squared(max<f32>(0, 2 * LEAKAGE_AMPS - amps));
    return min(min(odds, inspector.pulseOdds), (apart * inspector.energy) / fit.surprise);
  }

  /** DEC-7: tones that beat, swell or sweep can rise and fall in a code's rhythm, but they have no edges. */
  private award(fit: Fit, odds: f32, chance: f32): void {
    const loud = loudOdds(2 * fit.surprise, fit);
    if (odds <= loud) return;
    odds = min(odds, this.oddsOverSharpLeakage(fit));
    const swell = this.swell;
    swell.branch(fit);
    swell.pulses.soften(SWELL_SAMPLES);
    swell.measure();
    this.fitter.moveRigidly(swell);
    this.swellOdds = fit.oddsOver(swell.surprise) - loud - SWELL_ODDS * weakness(fit);
    if (fit.mayBeBent) this.swellOdds += CLEAN_ODDS;
    this.score = min(odds - loud, this.swellOdds + SWELL_ODDS);
    this.name(fit, chance);
  }

  /** DEC-2: where only the edges stand out of the noise, a weak code is much like a stronger one whose edges lag. */
  private oddsOverSharpLeakage(fit: Fit): f32 {
    const amps = fit.pulses.meanAmps;
    if (amps > 2 * LEAKAGE_AMPS * (1 + fit.pulses.lagSamples)) return f32.MAX_VALUE;
    const leakage = this.swell;
    leakage.branch(fit);
    leakage.pulses.lagSamples = 0;
    for (let pulse = 0; pulse < fit.pulses.code; pulse++)
      leakage.pulses.multiply(pulse, Complex.of(LEAKAGE_AMPS / amps, 0));
    leakage.measure();
    return fit.oddsOver(leakage.surprise);
  }

  private name(winner: Fit, chance: f32): void {
    this.winner = winner;
    this.gain = winner.gain - chance;
  }
}
