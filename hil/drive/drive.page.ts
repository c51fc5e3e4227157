import { CabPanel } from "../../host/unit/display/page/cab-panel.js";
import { followFrames } from "../../host/unit/display/page/feed.js";
import { Shutter } from "../../host/unit/display/page/shutter.js";
import { WORDS } from "../../host/unit/display/page/words.js";
import { DeskPanel } from "./page/desk-panel.js";
import { Scope } from "./page/scope.js";
import { Sound } from "./page/sound.js";
import { Windscreen } from "./page/windscreen.js";
import { DRIVE_WORDS, outcomeWords } from "./page/words.js";
import type { DriveView } from "./view.js";
import "./page/drive.css";

const cab: CabPanel = new CabPanel();
const windscreen: Windscreen = new Windscreen();
const scope: Scope = new Scope();
const sound: Sound = new Sound();
const desk: DeskPanel = new DeskPanel(sound);
const shutter: Shutter = new Shutter((): void => {
  for (const part of [cab, windscreen, scope, sound]) part.blank();
});

cab.element.append(shutter.element);
document.body.classList.add("drive");
document.body.append(cab.element, windscreen.element, scope.element, desk.element, desk.faultSwitches);
void followFrames(shutter, (view: DriveView, keypad: boolean): void => {
  if (view.outcome) shutter.explain(outcomeWords(view.outcome), DRIVE_WORDS.tripOver);
  else shutter.explain(WORDS.noData, DRIVE_WORDS.noSimulator);
  cab.show(view.cab, keypad);
  for (const part of [windscreen, scope, desk, sound]) part.show(view);
});
