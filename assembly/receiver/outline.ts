// At a station's joint the code is gone for a moment, and comes back turned over. That spoils a fit. Two such cycles with
// a change of block between them would put the lamp out. But on a quiet rail the levels alone still show the code's
// outline: current nowhere but in its pulses, and all of them there but for one short piece. This file looks for that.
import { Code, Transmitter } from "../layout";
import { CROWDED_SAMPLES } from "./crowding";
import { STRIDE, VIEW } from "./proposal";
import { Pattern, patternOf } from "./timings";
import { along, meanPower, powerAt, SAMPLE_SECONDS, sampleAt, Trace } from "./trace";

/** The longest piece that may be missing. */
const DEAD_SAMPLES: i32 = 4;
/** A gap has under this share of the strongest sample's power, and a pulse over this. */
const GAP_SHARE: f32 = 0.04;
const PULSE_SHARE: f32 = 0.3;
/** A code's pulses are flat, and average this share. Impulses that fall in its rhythm are not. */
const FLAT_SHARE: f32 = 0.7;

/** Whether a view has the outline of `pattern`, with its first edge at `onset`, and the mark of a joint on it. */
function hasOutline(view: Trace, pattern: Pattern, onset: f32, peak: f32): bool {
  const edges = pattern.edgeSeconds;
  let passed = 0;
  let firstDead = VIEW;
  let lastLive = -VIEW;
  let turned = false;
  let flatness: f32 = 0;
  for (let n = i32(onset) - CROWDED_SAMPLES; n < VIEW; n++) {
    const seconds = (<f32>n - onset) * SAMPLE_SECONDS;
    if (passed < edges.length && seconds > edges[passed] - SAMPLE_SECONDS) {
      // An edge is spread over a sample to each side.
      if (seconds < edges[passed] + SAMPLE_SECONDS) continue;
      // Red-yellow is a green without its middle pulse.
      if (passed & 1 && <f32>lastLive < onset + edges[passed - 1] / SAMPLE_SECONDS) return false;
      passed++;
    }
    const share = powerAt(view, n) / peak;
    if ((passed & 1) == 0) {
      if (share > GAP_SHARE) return false;
    } else if (share > PULSE_SHARE) {
      if (lastLive > -VIEW && along(view, lastLive, n) < -GAP_SHARE * peak) turned = true;
      // A hole with the same phase on both sides is no joint.
      else if (lastLive > -VIEW && firstDead > lastLive && firstDead < n) return false;
      lastLive = n;
      flatness += share - FLAT_SHARE;
    } else {
      firstDead = min(firstDead, n);
      if (n >= firstDead + DEAD_SAMPLES) return false;
    }
  }
  // A cycle with no such mark is for the reader alone to judge.
  return flatness > 0 && (turned || firstDead < VIEW);
}

export class Outline {
  /** The last one found: its code, and when its cycle is over, in seconds from the start of the view. */
  code: Code = Code.None;
  endSeconds: f32 = 0;

  /** Looks for yellow's or green's, with a long gap after it that has just come into view. */
  find(view: Trace): bool {
    let peak: f32 = 0;
    for (let n = 0; n < VIEW; n++) peak = max(peak, powerAt(view, n));
    // DEC-2: nothing under 1 A gets this benefit of the doubt. Most views do not even end in silence.
    if (peak < 1 || meanPower(sampleAt(view, VIEW - 4), 4) > GAP_SHARE * peak) return false;
    // A green with a joint in its second gap has yellow's outline too. The two greens have one, and KPT-7's lasts longer.
    for (let code = Code.Yellow; code <= Code.Green; code++) {
      for (let transmitter = Transmitter.Kpt7; transmitter >= Transmitter.Kpt5; transmitter--) {
        const pattern = patternOf(code, transmitter);
        const latest = <f32>(VIEW - CROWDED_SAMPLES) - pattern.edgeSeconds[2 * code - 1] / SAMPLE_SECONDS;
        for (let onset = latest; onset > latest - <f32>STRIDE; onset -= 0.5) {
          if (!hasOutline(view, pattern, onset, peak)) continue;
          this.code = code;
          this.endSeconds = onset * SAMPLE_SECONDS + pattern.beatSeconds;
          return true;
        }
      }
    }
    return false;
  }
}
