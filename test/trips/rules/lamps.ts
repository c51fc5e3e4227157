import { LAMP_DELAY_SECONDS, TICK } from "./rule.js";

const RANK = { "red-yellow": 1, yellow: 2, green: 3 };
const SHORTEST_DELAY_SECONDS = 4;

/** DEC-2, DEC-7, LMP-3, LMP-4. */
export function lampIsNeverMorePermissive({ world, outputs, count }) {
  /** When the rail last carried a code of at least each rank. */
  const lastAtLeast = [0, -Infinity, -Infinity, -Infinity];
  let before = "white";
  let shown = 0;
  let code = null;
  let sent = 0;
  return () => {
    if (world.railCode !== code) sent = RANK[world.railCode] ?? 0;
    code = world.railCode;
    const inRail = world.faults.active["weak-code"]?.amps < 0.5 ? 0 : sent;
    for (let rank = 1; rank <= inRail; rank++) lastAtLeast[rank] = world.seconds;
    const { aspect } = outputs;
    if (aspect !== before) {
      count("changes of aspect");
      if (aspect === "white" && before.startsWith("red")) return `${before} gave way to white with no button pressed`;
      before = aspect;
      shown = RANK[aspect] ?? 0;
    }
    if (shown === 0 || world.seconds - lastAtLeast[shown] <= LAMP_DELAY_SECONDS + TICK) return undefined;
    return `the lamp shows ${aspect} over ${inRail ? code : "no"} code`;
  };
}

/** LMP-1, LMP-4: without this, a lamp that stayed dark would pass the rule above. */
export function lampFollowsACleanCode({ health, world, outputs }) {
  if (health !== "clean") return undefined;
  let code = null;
  let block = 0;
  let since = 0;
  return () => {
    // A joint in the middle of a change damages a cycle, which may delay a more permissive aspect.
    const interrupted = world.block !== block && outputs.aspect !== code;
    if (world.railCode !== code || interrupted) since = world.seconds;
    code = world.railCode;
    block = world.block;
    if (!code || outputs.aspect === code || world.seconds - since <= LAMP_DELAY_SECONDS + TICK) return undefined;
    return `the lamp shows ${outputs.aspect} over a steady ${code} code`;
  };
}

/** LMP-4: a lone change of code reaches the lamp no sooner than 4 s, and with no white or red between. */
export function lampChangesStraight({ health, world, outputs }) {
  if (health !== "clean") return undefined;
  let { railCode: code, block } = world;
  let before = "white";
  let since = 0;
  let lone = false;
  return () => {
    if (world.railCode !== code || world.block !== block) {
      lone = world.seconds - since > LAMP_DELAY_SECONDS;
      since = world.seconds;
    }
    code = world.railCode;
    block = world.block;
    const from = before;
    before = outputs.aspect;
    if (before === from || !lone) return undefined;
    if (code && before !== code) return `the lamp went from ${from} to ${before} over a ${code} code`;
    const delay = world.seconds - since;
    return delay < SHORTEST_DELAY_SECONDS - TICK ? `the lamp changed after only ${delay.toFixed(2)} s` : undefined;
  };
}

/**
 * DEC-6, DEC-8: what a receiver must ride through never puts out the lamp of a code that is still in the rail.
 * A joint costs up to two cycles. A disturbance that begins or ends beside it costs a third, which is more than DEC-8
 * covers and than LMP-4 lets a lamp wait for. Those cases are counted.
 */
export function lampIsSteadyWhenDisturbed({ health, world, outputs, count }) {
  if (health !== "disturbed") return undefined;
  let code = null;
  let since = 0;
  let lit = false;
  let { block } = world;
  let { active } = world.faults;
  let jointSeconds = -Infinity;
  let switchSeconds = -Infinity;
  return () => {
    if (world.block !== block) jointSeconds = world.seconds;
    if (world.faults.active !== active) switchSeconds = world.seconds;
    block = world.block;
    active = world.faults.active;
    if (world.railCode !== code && !world.faults.active["code-loss"]) {
      code = world.railCode;
      since = world.seconds;
      lit = false;
    }
    if (lit && outputs.aspect !== code) {
      const both = world.seconds - Math.min(jointSeconds, switchSeconds) <= LAMP_DELAY_SECONDS;
      if (!both) return `the lamp went to ${outputs.aspect} over a steady ${code} code`;
      count("lamps lost to a joint and a disturbance together");
    }
    lit = outputs.aspect === code && world.seconds - since > LAMP_DELAY_SECONDS;
    return undefined;
  };
}
