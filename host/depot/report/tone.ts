import type { Finding, Kind } from "../findings/finding.js";
import { isWrongSide } from "../findings/findings.js";
import type { Tone } from "../page/tone.js";

export const KIND_TONES: Readonly<Record<Kind, Tone>> = {
  "red-without-stop": "bad",
  "device-fault": "bad",
  brake: "bad",
  "missed-check": "bad",
  "key-off": "bad",
  overspeed: "warn",
  "code-failure": "warn",
  fault: "warn",
  "rhythmic-presses": "warn",
  degraded: "warn",
  "mode-change": "note",
};

export function toneOf(finding: Finding): Tone {
  return isWrongSide(finding) ? "bad" : KIND_TONES[finding.kind];
}
