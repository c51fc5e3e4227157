import { ASPECTS } from "../../formats/names.js";
import type { Blocks } from "../blocks.js";
import { lampSpells } from "../spells.js";
import { declaredFindings } from "./declared.js";
import { drivingFindings } from "./driving.js";
import { type Finding, isFailure, KINDS } from "./finding.js";
import { lostCodes } from "./lost-code.js";
import { rhythmicPresses } from "./presses.js";
import { strayCodes } from "./stray-code.js";
import { wrongCodes } from "./wrong-code.js";

/** The lamp allowed more than the line did. */
export function isWrongSide(finding: Finding): boolean {
  if (!isFailure(finding) || finding.nature !== "wrong") return false;
  return ASPECTS.indexOf(finding.shown) > ASPECTS.indexOf(finding.expected);
}

function rank(finding: Finding): number {
  return isWrongSide(finding) ? -1 : KINDS.indexOf(finding.kind);
}

/** All that the lamps tell: DEP-2, and red without a stop. */
function lampFindings(blocks: Blocks): Finding[] {
  const lamps = lampSpells(blocks.stretch);
  const strays = strayCodes(blocks, lamps);
  const found = [
    ...strays.failures,
    ...wrongCodes(blocks, lamps, strays.lamps),
    ...lostCodes(blocks, lamps, strays.lamps),
  ];
  return found.filter(({ t }) => blocks.leads(t));
}

/** DEP-2 and DEP-3 over the stretches of one trip, worst first, and in order of time within a kind. */
export function findingsOf(stretches: readonly Blocks[]): Finding[] {
  return stretches
    .flatMap((blocks) =>
      [lampFindings, drivingFindings, declaredFindings, rhythmicPresses].flatMap((find) => find(blocks)),
    )
    .sort((a, b) => rank(a) - rank(b) || a.t - b.t);
}
