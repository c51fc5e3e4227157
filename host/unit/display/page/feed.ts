// The page asks for each frame, and dates it from the moment that it asked. However long an answer lay in a buffer
// or in a sleeping tab, it cannot pass for fresh, and the two machines need no common clock.
import type { Frame } from "../view.js";
import type { Shutter } from "./shutter.js";

/** A view stands this long after its tick, which leaves the screen a tenth of the second to go blank in. */
const LIFE_MS: number = 900;
const RETRY_MS: number = 250;

type Show<View> = (view: View, keypad: boolean) => void;

/** One clock stops while the machine sleeps and the other can be set back: the longer reading counts. */
function stopwatch(): () => number {
  const [steadyMs, wallMs] = [performance.now(), Date.now()];
  return (): number => Math.max(performance.now() - steadyMs, Date.now() - wallMs);
}

async function showNextFrame<View>(shutter: Shutter, show: Show<View>): Promise<boolean> {
  const sinceAskedMs = stopwatch();
  const response = await fetch("/frame", { signal: AbortSignal.timeout(LIFE_MS) });
  const frame: Frame<View> | null = await response.json();
  if (!frame) return false;
  const leftMs = (): number => LIFE_MS - frame.ageMs - sinceAskedMs();
  if (!(leftMs() > 0) || document.hidden) return false;
  try {
    show(frame.view, frame.keypad === true);
  } catch {
    shutter.close();
    return false;
  }
  shutter.holdOpen(leftMs);
  return true;
}

/** Shows frames for ever. The shutter opens only for a fresh frame that was drawn whole. */
export async function followFrames<View>(shutter: Shutter, show: Show<View>): Promise<never> {
  for (;;) {
    const shown = !document.hidden && (await showNextFrame(shutter, show).catch(() => false));
    if (!shown) await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}
