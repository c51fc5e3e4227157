import type { Finding, Kind } from "../findings/finding.js";
import { isWrongSide } from "../findings/findings.js";
import type { Tone } from "../page/tone.js";

export const KIND_TONES: Readonly<Record<Kind, Tone>> = {
  "red-without-stop": "bad",
  "device-fault": "bad",
  guard: "bad",
  brake: "bad",
  "missed-check": "bad",
  "key-off": "bad",
  overspeed: "warn",
  "code-failure": "warn",
  fault: "warn",
  "rhythmic-presses": "warn",
  degraded: "warn",
  "long-shunting": "warn",
  "pass-at-red": "warn",
  role: "note",
  "position-unknown": "note",
  "mode-change": "note",
  entry: "note",
};

export function toneOf(finding: Finding): Tone {
  // A role that the driver entered takes protection away. A position that was lost leaves the map unused.
  if (finding.kind === "role" && finding.entered) return "warn";
  if (finding.kind === "entry" && (finding.values?.["vehicle.role"] ?? "leading") !== "leading") return "warn";
  if (finding.kind === "position-unknown" && finding.reason !== "not-given") return "warn";
  return isWrongSide(finding) ? "bad" : KIND_TONES[finding.kind];
}
