// How much something matters, as the pages colour it. Scripts in a page use this too.
import { type Html, html } from "./html.js";

/** Worst first. */
export const TONES = ["bad", "warn", "note", "good"] as const;

export type Tone = (typeof TONES)[number];

const MARKS: Readonly<Record<Tone, string>> = { bad: "✕", warn: "!", note: "i", good: "✓" };

export function worstTone(tones: readonly Tone[]): Tone {
  return TONES.find((tone) => tones.includes(tone)) ?? "good";
}

export function needsAttention(tone: Tone): boolean {
  return tone === "bad" || tone === "warn";
}

/** A sign whose shape says what its colour says. */
export function mark(tone: Tone): Html {
  return html`<span class="mark ${tone}" aria-hidden="true">${MARKS[tone]}</span>`;
}
