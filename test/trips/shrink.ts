// A random trip that breaks a rule is mostly noise: of ten tricks, two matter. This takes things out of its scenario, one
// at a time, and keeps each cut after which the same rule is still broken, until nothing more can go.
import { judge, RULES } from "./trip.js";

const LISTS = ["driver.tricks", "faults", "line.limits", "line.restrictions"];
const OPTIONS = [
  ...["satellites", "line.worn", "line.train_ahead", "line.last_signal", "train.slack_m", "train.wheel_wear_percent"],
  ...["starts", "charges_to_kpa", "changes_red_to_white", "passes_red_after_s", "sets_back"].map(
    (key) => `driver.${key}`,
  ),
];

const valueAt = (file, path) => path.reduce((value, key) => value?.[key], file);

function without(file, path) {
  const copy = structuredClone(file);
  const parent = valueAt(copy, path.slice(0, -1));
  if (Array.isArray(parent)) parent.splice(path.at(-1), 1);
  else delete parent[path.at(-1)];
  return copy;
}

/** The paths of all that could be cut, with a list's last item first, so that a cut moves no later path. */
function cuts(file) {
  const items = LISTS.flatMap((name) => {
    const path = name.split(".");
    return (valueAt(file, path) ?? []).map((_, index) => [...path, index]).reverse();
  });
  const repeats = (file.driver?.tricks ?? []).map((_, index) => ["driver", "tricks", index, "every_s"]);
  return [...repeats, ...items, ...OPTIONS.map((name) => name.split("."))];
}

/** Returns the shortest scenario found, and its breach. `options` are those of `judge`. */
export function shrink({ file, health }, breach, options = {}) {
  const rules = { [breach.rule]: RULES[breach.rule] };
  let best = { file, breach };
  for (let before = null; before !== best; ) {
    before = best;
    for (const path of cuts(best.file)) {
      if (valueAt(best.file, path) === undefined) continue;
      const shorter = without(best.file, path);
      const [again] = judge({ file: shorter, health }, { ...options, rules });
      if (again) best = { file: shorter, breach: again };
    }
  }
  return { file: { ...best.file, seconds: Math.ceil(best.breach.seconds) + 1 }, breach: best.breach };
}
