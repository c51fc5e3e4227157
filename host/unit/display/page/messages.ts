// What the cab says in words: the one thing to do next, and under it all that is out of the ordinary.
import type { StateName } from "../../../formats/names.js";
import type { CabView } from "../view.js";
import { ENTRY_NEWS_WORDS, ENTRY_WORDS } from "./keypad/words.js";
import { say } from "./language.js";
import { distance } from "./plan.js";
import { GUARD_WORDS, LIMIT_WORDS, PLACING_WORDS, ROLE_WORDS, STATE_WORDS } from "./state-words.js";
import { ADVICE_WORDS, FAULT_WORDS, type Phrase, WORDS } from "./words.js";

export interface Notice {
  text: string;
  /** Trouble, or a state that the driver chose or was granted. */
  tone: "trouble" | "state";
}

const GRANTS: readonly StateName[] = ["pass-at-red", "free-start"];

export function advice({ advice, proposal }: CabView): string {
  const free = advice === "none" || advice === "ask-to-pass";
  return say(free && proposal ? ENTRY_WORDS.confirm : ADVICE_WORDS[advice]);
}

/** Why the permitted speed is what it is, and how far that holds if a place ends it. */
export function limitReason({ limitReason, limitEndMetres }: CabView): string {
  if (!limitReason) return "";
  return say(LIMIT_WORDS[limitReason]) + (limitEndMetres === undefined ? "" : ` · ${distance(limitEndMetres)}`);
}

export function targetName({ target, aimedAt }: CabView): string {
  if (!target || !aimedAt) return "";
  return aimedAt.isSignal ? `${say(WORDS.signal)} ${aimedAt.name}` : aimedAt.name;
}

export function notices(view: CabView): Notice[] {
  const list: Notice[] = [];
  const add = (tone: Notice["tone"], phrase: Phrase | false | undefined): void => {
    if (phrase) list.push({ text: say(phrase), tone });
  };
  // Each of these two is only the plain consequence of something that has words of its own.
  const faults = view.faults.filter((fault) => fault !== "off-map" || view.placing === "known");
  const tractionCut = view.tractionCut && !view.states.includes("traction-locked");
  for (const reason of view.guardReasons ?? []) add("trouble", GUARD_WORDS[reason]);
  for (const fault of faults) add("trouble", FAULT_WORDS[fault]);
  add("trouble", PLACING_WORDS[view.placing]);
  add("trouble", view.degraded && WORDS.degraded);
  add("trouble", tractionCut && WORDS.tractionCut);
  for (const state of view.states) add(GRANTS.includes(state) ? "state" : "trouble", STATE_WORDS[state]);
  add("state", view.role && ROLE_WORDS[view.role]);
  add("state", view.uncoded && WORDS.uncoded);
  const news = view.entryNews?.state;
  add(news === "taken" ? "state" : "trouble", news && ENTRY_NEWS_WORDS[news]);
  return list;
}
