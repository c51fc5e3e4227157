// The script of a trip's report. The styles of the report and of the fleet page are bundled from here too.
import "uplot/dist/uPlot.min.css";
import "./page.css";
import "./figures.css";
import "./fleet.css";
import "./phone.css";
import "./print.css";
import "./diagram.css";
import type { TapeData } from "../report/tape-data.js";
import { Tape } from "../tape/tape.js";

const COPIED_MS: number = 2000;

function all(selector: string): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>(selector)];
}

/** Where the browser refuses the clipboard, the notice is left selected for the user to copy. */
async function copyNotice(button: HTMLElement): Promise<void> {
  const notice = button.closest(".notice")?.querySelector("pre") as HTMLElement;
  try {
    await navigator.clipboard.writeText(notice.textContent ?? "");
    button.classList.add("copied");
    setTimeout(() => button.classList.remove("copied"), COPIED_MS);
  } catch {
    getSelection()?.selectAllChildren(notice);
  }
}

/** Zooms the tape to a finding, and brings a failure's waveform up to stand under it. */
function choose(tape: Tape, row: HTMLElement): void {
  const index = Number(row.dataset.finding);
  for (const chosen of all(".chosen")) chosen.classList.remove("chosen");
  row.classList.add("chosen");
  document.getElementById(`finding-${index}`)?.classList.add("chosen");
  tape.showFinding(index);
  all("#tape")[0].scrollIntoView();
}

function start(): void {
  const data: TapeData = JSON.parse(all("#tape-data")[0].textContent ?? "");
  const tape = new Tape(all("#tape-panels")[0], data);
  const pressAxis = (action: string): void => {
    for (const button of all('[data-action^="by"]')) button.ariaPressed = String(button.dataset.action === action);
    tape.runBy(action === "byTime" ? "time" : "distance");
  };
  const actions: Readonly<Record<string, () => void>> = {
    byTime: () => pressAxis("byTime"),
    byDistance: () => pressAxis("byDistance"),
    zoomIn: () => tape.zoom(0.5),
    zoomOut: () => tape.zoom(2),
    earlier: () => tape.pan(-0.5),
    later: () => tape.pan(0.5),
    whole: () => tape.showWhole(),
  };
  for (const button of all("[data-action]")) button.onclick = actions[button.dataset.action as string];
  for (const row of all("[data-finding]")) row.onclick = () => choose(tape, row);
  for (const button of all("[data-copied]")) button.onclick = () => copyNotice(button);
}

start();
