// The reader turns a proposal into a measured cycle, or refuses it. It fits the pulses freely first, which settles any
// code that stands well out of the interference, however worn. If that leaves doubt, it fits them rigidly: with the
// lengths of the table, or of the run that foretold them. That reads a code in far more noise.
import { Code, Transmitter } from "../layout";
import { CROWDED_SAMPLES, Crowding, holdsTrain, loudGapPower } from "./crowding";
import { Cycle } from "./cycle";
import { Fit } from "./fit";
import { Fitter } from "./fitter";
import { findStrayEdge } from "./inspector";
import { CLEAN_ODDS, isPatterned, isTowering, Judge, PULSE_ODDS, SEARCHED_ODDS, SWELL_ODDS } from "./judge";
import { marginOf, Proposal, VIEW } from "./proposal";
import { EDGE_ERROR } from "./shape";
import { logarithm, squared } from "./simd";
import { TailFinder } from "./tail";
import { patternOf } from "./timings";
import { along, SAMPLE_SECONDS, sampleAt, Trace } from "./trace";
import { Window } from "./window";

/** A single pulse's window, in samples. With the whitener's four before it, it just fits between its neighbours. */
const SINGLE_WINDOW: i32 = 24;
/** A group's window is no shorter, so that KPT-5's yellow is not found in an even train of pulses. */
const GROUP_WINDOW: i32 = 36;
/** What a rigid fit gains on noise alone, where a run has foretold it. */
const FORETOLD_ODDS: f32 = 3;
/** A reading with a blind spot must gain these odds more, and even so it is not quite clean. */
const BLIND_ODDS: f32 = 20;
const BLIND_WEIGHT: f32 = 0.9;
/** The two greens differ by 20 ms. One is named by its shape only if the other fits this many times worse. */
const NAMING_RATIO: f32 = 10;

/** The ways to fit a proposal, in the order in which they are tried. */
enum Attempt {
  None,
  Rough,
  Free,
  Rigid,
  AroundStray,
}

function freeChance(fit: Fit): f32 {
  return SEARCHED_ODDS + PULSE_ODDS * <f32>fit.pulses.code;
}

function likelier(fit: Fit): Transmitter {
  return fit.kpt5.wear < fit.kpt7.wear ? Transmitter.Kpt5 : Transmitter.Kpt7;
}

export class Reader {
  readonly proposal: Proposal = new Proposal();
  readonly window: Window;
  /** The last proposal was a foretold green, and the rail looked more like a yellow. */
  filled: bool = false;
  private readonly fitter: Fitter;
  private readonly tail: TailFinder = new TailFinder();
  private readonly crowding: Crowding = new Crowding();
  private readonly judge: Judge;
  private readonly free: Fit;
  private readonly rigid: Fit;
  private view: Trace = 0;
  private viewSeconds: f64 = 0;
  /** The window's start in the view, and the sample at which the free fit left an edge unexplained, or -1. */
  private start: i32 = 0;
  private stray: i32 = 0;
  private attempt: Attempt = Attempt.None;
  /** The fit that the last attempt has made, and what one so free gains on noise alone. */
  private unjudged: Fit | null = null;
  private chance: f32 = 0;

  constructor() {
    const window = new Window();
    const fitter = new Fitter();
    this.window = window;
    this.fitter = fitter;
    this.judge = new Judge(window, fitter);
    this.free = new Fit(window);
    this.rigid = new Fit(window);
  }

  get busy(): bool {
    return this.attempt != Attempt.None;
  }

  /** Starts on the proposal, in a view that starts at `viewSeconds`. Its weight in `cycle` stays 0 if it is no code. */
  begin(view: Trace, viewSeconds: f64, cycle: Cycle): void {
    this.view = view;
    this.viewSeconds = viewSeconds;
    this.filled = false;
    this.attempt = Attempt.Rough;
    cycle.weight = 0;
    cycle.holed = false;
  }

  /** Makes one attempt at a fit, or has the last one judged. Either is short enough for a tick. */
  advance(cycle: Cycle): void {
    const fit = this.unjudged;
    if (!fit) {
      this.makeAttempt(this.attempt++);
      return;
    }
    this.unjudged = null;
    this.weigh(fit, cycle);
    if (cycle.clean || cycle.holed) this.attempt = Attempt.None;
  }

  private makeAttempt(attempt: Attempt): void {
    const free = this.free;
    const proposal = this.proposal;
    if (attempt == Attempt.Rough) {
      this.frame();
      this.rigid.branch(free);
      if (!this.fitter.rough(free) && !proposal.foretold) this.attempt = Attempt.None;
    } else if (attempt == Attempt.Free) this.fitFreely(0);
    else if (attempt == Attempt.Rigid) {
      // A rigid fit helps against noise, and a blind spot against a sudden event.
      this.stray = findStrayEdge(free);
      if (proposal.foretold) this.fitAsForetold();
      else if (this.stray < 0) this.fitAsTable();
    } else if (attempt == Attempt.AroundStray) {
      const promising = proposal.foretold || (free.gain > freeChance(free) && free.shape.fits);
      if (this.stray >= 0 && promising && this.overlook(this.stray)) this.fitFreely(BLIND_ODDS);
    } else this.attempt = Attempt.None;
  }

  private fitFreely(moreChance: f32): void {
    const free = this.free;
    this.fitter.sharpen(free, false);
    this.chance = freeChance(free) + moreChance;
    if (free.gain > this.chance) this.unjudged = free;
  }

  /** Puts a blind spot on an edge that the free fit does not explain. Returns false where that could forge a code. */
  private overlook(stray: i32): bool {
    const pulses = this.free.pulses;
    const window = this.window;
    window.overlook(stray - 1);
    if (pulses.code == Code.RedYellow || window.hides(pulses.end)) return false;
    if (!this.proposal.foretold && window.hides(pulses.onset)) return false;
    // A pulse that ends one short gap before a group is the rest of a train.
    return abs(pulses.onset - <f32>stray - (pulses.edges[2] - pulses.edges[1])) >= 2;
  }

  /** Cuts the window around the proposal, and gives the free fit its pulses. */
  private frame(): void {
    const proposal = this.proposal;
    const window = this.window;
    const margin = marginOf(proposal.code);
    const end = min(VIEW, i32(proposal.end) + margin);
    const group = max(GROUP_WINDOW, (end - i32(proposal.edges[0]) + margin) & ~3);
    const count = proposal.code == Code.RedYellow ? SINGLE_WINDOW : min(group, end & ~3);
    const start = end - count;
    window.open(sampleAt(this.view, start), count);
    window.startSeconds = this.viewSeconds + <f32>start * SAMPLE_SECONDS;
    const pulses = this.free.pulses;
    pulses.code = proposal.code;
    for (let i = 0; i < 2 * proposal.code; i++) pulses.edges[i] = proposal.edges[i] - <f32>start;
    pulses.turns = proposal.turns;
    pulses.lagSamples = proposal.lagSamples;
    this.start = start;
    this.fitter.begin(this.free, proposal.amps);
  }

  /** Fits the lengths of the table, which chance gives what it gives any search. */
  private fitAsTable(): void {
    const pulses = this.rigid.pulses;
    this.rigid.branch(this.free);
    pulses.shift(pulses.lagSamples / 2);
    pulses.lagSamples = 0;
    pulses.conform(patternOf(pulses.code, likelier(this.free)).edgeSeconds, 1 / SAMPLE_SECONDS);
    this.fitter.sharpen(this.rigid, true);
    this.chance = SEARCHED_ODDS;
    this.unjudged = this.rigid;
  }

  /** Chance gives this fit the more, the further it is from the time and level that were foretold. */
  private fitAsForetold(): void {
    const proposal = this.proposal;
    const rigid = this.rigid;
    rigid.pulses.conform(proposal.edges, 1);
    this.fitter.sharpen(rigid, true);
    const late = (<f32>this.start + rigid.pulses.onset - proposal.edges[0]) / (2 * EDGE_ERROR);
    const louder = logarithm(rigid.pulses.meanAmps / proposal.amps + f32.EPSILON);
    const astray = squared(late) / 2 + squared(FORETOLD_ODDS * louder);
    this.chance = min(FORETOLD_ODDS + astray, SEARCHED_ODDS);
    this.unjudged = rigid;
    if (proposal.code == Code.Green && rigid.pulses.meanAmps > proposal.amps / 2)
      this.filled = this.judge.isFilled(rigid);
  }

  /** Has a fit judged, and writes the verdict to `cycle` if it is the better one. */
  private weigh(fit: Fit, cycle: Cycle): void {
    const judge = this.judge;
    const blind = this.window.hasBlindSpot;
    judge.weigh(fit, fit == this.rigid, this.chance);
    const weight: f32 = judge.holed ? 0 : min<f32>(blind ? BLIND_WEIGHT : 1, judge.score / CLEAN_ODDS);
    if (weight <= cycle.weight && !(judge.holed && fit == this.free && !blind)) return;
    cycle.holed = judge.holed;
    cycle.foretold = this.proposal.foretold && judge.winner.pulses.code == this.proposal.code;
    cycle.weight = weight;
    cycle.gain = judge.gain;
    cycle.patterned = blind || isPatterned(judge.winner);
    cycle.towering = !blind && isTowering(judge.winner);
    cycle.score = judge.score;
    // A gap with an edge in the blind spot may be no gap at all.
    const edges = judge.winner.pulses.edges;
    cycle.gapOdds = this.window.hides(edges[3]) || this.window.hides(edges[4]) ? 0 : judge.lead;
    cycle.sharpness = min<f32>(1, judge.swellOdds / (CLEAN_ODDS - SWELL_ODDS));
    this.measure(judge.winner, fit == this.rigid, cycle);
    const before = i32(edges[0]) - CROWDED_SAMPLES;
    cycle.crowded =
      this.crowding.isCrowded(judge.winner) ||
      (!cycle.foretold && holdsTrain(this.window.trace, before, cycle.loudGapPower, cycle.amps));
    this.name(judge.winner, fit == this.rigid, cycle);
  }

  private measure(fit: Fit, rigid: bool, cycle: Cycle): void {
    const pulses = fit.pulses;
    cycle.code = pulses.code;
    cycle.onsetSeconds = this.window.startSeconds + pulses.onset * SAMPLE_SECONDS;
    cycle.endSeconds = this.window.startSeconds + pulses.end * SAMPLE_SECONDS;
    cycle.amps = pulses.meanAmps;
    cycle.usualAmps = cycle.amps;
    cycle.gapCosine = pulses.code == Code.Green ? along(pulses.levels, 1, 2) / squared(cycle.amps) : 1;
    cycle.loudGapPower = loudGapPower(fit);
    cycle.turns = pulses.turns;
    cycle.lagSamples = pulses.lagSamples;
    // A rigid fit has assumed its lengths. Only the free one has measured any.
    const free = this.free.pulses;
    cycle.measured = rigid ? free.code == pulses.code && this.free.shape.fits : !this.window.hasBlindSpot;
    for (let i = 0; i < cycle.seconds.length; i++) {
      cycle.seconds[i] = (rigid && cycle.measured ? free : pulses).seconds(i);
      cycle.usualSeconds[i] = pulses.seconds(i);
    }
  }

  private name(fit: Fit, rigid: bool, cycle: Cycle): void {
    cycle.senders = 0;
    cycle.follows = false;
    // Many things end like one red-yellow pulse, and a cycle that was foretold has its run already.
    const mayFollow = cycle.clean && cycle.code != Code.RedYellow && !cycle.foretold;
    for (let transmitter = Transmitter.Kpt5; transmitter <= Transmitter.Kpt7; transmitter++) {
      const fits = fit.shapeOf(transmitter).fits;
      // The two greens are so alike that only the beat can rule one out.
      if (fits || cycle.code == Code.Green) cycle.senders |= 1 << transmitter;
      if (fits && mayFollow && this.tail.find(fit, transmitter)) cycle.follows = true;
    }
    cycle.transmitter = cycle.holed ? Transmitter.Kpt7 : likelier(fit);
    cycle.tempo = fit.shapeOf(cycle.transmitter).tempo;
    const distinct = NAMING_RATIO * min(fit.kpt5.wear, fit.kpt7.wear) < max(fit.kpt5.wear, fit.kpt7.wear);
    cycle.named = cycle.code == Code.Yellow || (cycle.code == Code.Green && !rigid && distinct);
  }
}
