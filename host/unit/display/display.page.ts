import { CabPanel } from "./page/cab-panel.js";
import { followFrames } from "./page/feed.js";
import { Shutter } from "./page/shutter.js";
import type { CabView } from "./view.js";

const panel: CabPanel = new CabPanel();
const shutter: Shutter = new Shutter(() => panel.blank());
panel.element.append(shutter.element);
document.body.classList.add("display");
document.body.append(panel.element);
void followFrames(shutter, (view: CabView, keypad: boolean) => panel.show(view, keypad));
