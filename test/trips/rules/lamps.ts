// The lamp against the code in the rail.
import { RANK, TICK } from "./rule.js";

/** DEC-2, DEC-7, LMP-3, LMP-4. */
export function lampIsNeverMorePermissive({ world, book, count }) {
  /** When the rail last carried a code of at least each rank. */
  const lastAtLeast = [0, -Infinity, -Infinity, -Infinity];
  let shown = 0;
  let code = null;
  let sent = 0;
  return () => {
    if (world.railCode !== code) sent = RANK[world.railCode] ?? 0;
    code = world.railCode;
    const inRail = world.faults.active["weak-code"]?.amps < 0.5 ? 0 : sent;
    for (let rank = 1; rank <= inRail; rank++) lastAtLeast[rank] = world.seconds;
    const { aspect } = book;
    if (book.from) {
      count("changes of aspect");
      shown = RANK[aspect] ?? 0;
    }
    if (shown === 0 || world.seconds - lastAtLeast[shown] <= book.lampDelay + TICK) return undefined;
    return `the lamp shows ${aspect} over ${inRail ? code : "no"} code`;
  };
}

/** LMP-3, LMP-6, SPD-6. */
export function onlyTheDriverPutsOutRed({ world, outputs, book, count }) {
  let heldSeconds = 0;
  return () => {
    heldSeconds = book.heard.handle ? heldSeconds + TICK : 0;
    const kmh = Math.abs(outputs.speedKmh);
    if (book.aspect === "white" && book.from?.startsWith("red") && book.mode !== "shunting") {
      count("reds changed to white");
      // FLT-2: LMP-6's 20 km/h is by a speed that may be 0.5 km/h off and 0.5 s late.
      const slow = Math.min(Math.abs(world.inputs.speedKmh), Math.abs(world.train.kmh)) <= 23;
      const asked = book.from === "red" && book.pressedTogether && slow;
      return asked ? undefined : `${book.from} gave way to white with no right to`;
    }
    // VIG-4: a handle that is stuck answers nothing. FLT-4: a loose wheel hides the speed. SPD-15: a hauled cab only records.
    const able = heldSeconds < 10 && kmh <= 20 && !book.states.includes("wheel-slip") && book.role !== "hauled";
    return book.aspect === "red" && !book.from && book.pressedTogether && able
      ? "red did not change to white"
      : undefined;
  };
}

/** LMP-1, LMP-4: without this, a lamp that stayed dark would pass the rule above. */
export function lampFollowsACleanCode({ health, world, outputs, book }) {
  if (health !== "clean") return undefined;
  let code = null;
  let block = 0;
  let since = 0;
  return () => {
    // LMP-4: a joint in the middle of a change damages a cycle, which may delay a more permissive aspect.
    const interrupted = world.block !== block && outputs.aspect !== code;
    // SPD-6: shunting mode ignores codes.
    if (world.railCode !== code || interrupted || book.mode === "shunting") since = world.seconds;
    code = world.railCode;
    block = world.block;
    if (!code || outputs.aspect === code || world.seconds - since <= book.lampDelay + TICK) return undefined;
    return `the lamp shows ${outputs.aspect} over a steady ${code} code`;
  };
}

/** LMP-4: a lone change of code reaches the lamp no sooner than 4 s, and with no white or red between. */
export function lampChangesStraight({ health, world, outputs, book }) {
  if (health !== "clean") return undefined;
  let { railCode: code, block } = world;
  let before = "white";
  let since = 0;
  let lone = false;
  return () => {
    if (world.railCode !== code || world.block !== block) {
      lone = world.seconds - since > book.lampDelay;
      since = world.seconds;
    }
    code = world.railCode;
    block = world.block;
    const from = before;
    before = outputs.aspect;
    // SPD-6 and LMP-6 change the lamp by the driver's hand.
    if (book.mode === "shunting" || (from === "red" && before === "white")) {
      since = world.seconds;
      lone = false;
    }
    if (before === from || !lone) return undefined;
    if (code && before !== code) return `the lamp went from ${from} to ${before} over a ${code} code`;
    const delay = world.seconds - since;
    return delay < book.shortestDelay - TICK ? `the lamp changed after only ${delay.toFixed(2)} s` : undefined;
  };
}

/**
 * DEC-6, DEC-8, DEC-9: what a receiver must ride through never puts out the lamp of a code that is still in the rail.
 * DEC-8 promises that for a joint, and for any one short loss of the code. Both within one lamp's delay are two
 * disturbances, and those cases are counted.
 */
export function lampIsSteadyWhenDisturbed({ health, world, outputs, book, count }) {
  if (health !== "disturbed") return undefined;
  let code = null;
  let since = 0;
  let lit = false;
  let lossSeconds = -Infinity;
  return () => {
    const lost = world.faults.active["code-loss"];
    if (lost) lossSeconds = world.seconds;
    // SPD-6: shunting mode ignores codes.
    if ((world.railCode !== code && !lost) || book.mode === "shunting") {
      code = world.railCode;
      since = world.seconds;
      lit = false;
    }
    if (lit && outputs.aspect !== code) {
      const both = world.seconds - Math.min(book.jointSeconds, lossSeconds) <= book.lampDelay;
      if (!both) return `the lamp went to ${outputs.aspect} over a steady ${code} code`;
      count("lamps lost to a joint and a loss of code together");
    }
    lit = outputs.aspect === code && world.seconds - since > book.lampDelay;
    return undefined;
  };
}
