import { InvalidArgumentError } from "commander";

/** What `bench --fault` can do to the link. */
export const LINK_FAULTS = {
  split: "every frame arrives in two pieces, 10 ms apart",
  noise: "random bytes before one frame in ten",
  drop: "one frame in ten is lost",
  corrupt: "one frame in ten has a bit flipped",
  repeat: "one frame in ten comes twice",
  stale: "one frame in ten is followed by one from half a second earlier",
  foreign: "one frame in ten is followed by another board's",
  delay: "every frame is half a second late",
  silence: "the board sends nothing",
  deaf: "the board hears nothing",
  restart: "the board restarts, at FROM",
} as const;

export type LinkFaultKind = keyof typeof LINK_FAULTS;

export interface LinkFault {
  kind: LinkFaultKind;
  fromSeconds: number;
  toSeconds: number;
}

export function parseLinkFault(text: string, earlier: readonly LinkFault[] = []): LinkFault[] {
  const [, kind = "", from = "0", to = "Infinity"] = /^(\w+)(?:@([\d.]+)(?:-([\d.]+))?)?$/.exec(text) ?? [];
  if (Object.hasOwn(LINK_FAULTS, kind) && Number(from) < Number(to)) {
    return [...earlier, { kind: kind as LinkFaultKind, fromSeconds: Number(from), toSeconds: Number(to) }];
  }
  const kinds = Object.keys(LINK_FAULTS).join(", ");
  throw new InvalidArgumentError(`Give KIND, KIND@FROM or KIND@FROM-TO, such as silence@10-10.5. The kinds: ${kinds}.`);
}
