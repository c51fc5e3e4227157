// `bench --desk`: a person at the bench stands in for the driver where a script cannot know the moment, as when an
// entry on the cab's keypad waits for the handle. They type one word a line. The scenario's driver does the rest.
import { createInterface } from "node:readline";
import { quoted } from "../../host/formats/text/printable.js";
import { adviseWord, matchWord } from "../../host/formats/text/words.js";
import { warn } from "../../host/unit/terminal/lines.js";
import type { Controls, Driver, Outlook, Terminals } from "../drivers/driver.js";
import { hold } from "../drivers/levers.js";

const WORDS = ["go", "stop", "handle", "white"] as const;
type Word = (typeof WORDS)[number];

const PRESS_SECONDS: number = 0.5;

/** It acts after the scenario's driver at each glance, and so has the last word. The train stands until `go`. */
export class StandIn implements Driver {
  private readonly waiting: Word[] = [];
  private stopped: boolean = true;
  private press: { word: Word; untilSeconds: number } | undefined;

  /** Standard input does not keep the bench alive once its work is done. */
  constructor() {
    createInterface({ input: process.stdin }).on("line", (line) => this.hear(line.trim()));
    process.stdin.unref?.();
  }

  private hear(line: string): void {
    const word = matchWord(line, WORDS);
    if (word) this.waiting.push(word);
    else if (line !== "") warn(`the desk does not know ${quoted(line)}. ${adviseWord(line, WORDS)}`);
  }

  drive(outlook: Outlook, _terminals: Terminals, controls: Controls): void {
    if (!this.press) this.begin(this.waiting.shift(), outlook.seconds);
    if (this.stopped) hold(outlook, controls);
    if (!this.press) return;
    controls.handle = outlook.seconds < this.press.untilSeconds;
    controls.whiteButton = controls.handle && this.press.word === "white";
    if (!controls.handle) this.press = undefined;
  }

  private begin(word: Word | undefined, seconds: number): void {
    if (word === "go" || word === "stop") this.stopped = word === "stop";
    else if (word) this.press = { word, untilSeconds: seconds + PRESS_SECONDS };
  }
}
