import type { AspectName } from "../../formats/names.js";
import { type Blocks, LAMP_DELAY_SECONDS } from "../blocks.js";
import type { Spell } from "../stretch.js";
import { extentOf, type Failure, placeAt } from "./finding.js";

export type Lamp = Spell<AspectName>;

export function isCoded(aspect: AspectName): boolean {
  return aspect !== "white" && aspect !== "red";
}

/** When the rail carried what the lamp shows at `t`. */
export function inRail(t: number): number {
  return t - LAMP_DELAY_SECONDS;
}

/** A failure that the lamp showed between two times. */
export function failure(
  blocks: Blocks,
  { from, to }: { from: number; to: number },
  facts: Pick<Failure, "nature" | "shown" | "expected" | "recovered">,
): Failure {
  const lasting = facts.nature === "lost" && blocks.throughNextBlock(inRail(from), inRail(to));
  return {
    kind: lasting ? "device-fault" : "code-failure",
    ...placeAt(blocks, from),
    // Its site is where the rail failed, a moment before the lamp did.
    ...(!blocks.course.legAt(inRail(from)).known && { position_error_m: null }),
    ...extentOf(blocks, from, to),
    ...facts,
    ...blocks.siteOf(inRail(from), inRail(to)),
  };
}
