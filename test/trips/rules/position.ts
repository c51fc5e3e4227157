// The position and the error that the unit claims for it.
import { OVERLAP_METRES } from "../../../hil/scenarios/layout/planned-layout.js";
import { countValue } from "../medians.js";
import { sinceFault } from "./rule.js";

const SKY_FAULTS = ["satellites-jammed", "satellites-silent", "satellites-jump", "satellites-drag"];

/** MAP-4, MAP-5, MAP-7, MAP-8, FLT-4: the cab is within the error that the unit claims. Both are shown to the metre. */
export function positionIsWithinItsError({ scenario, world, outputs, book, count }) {
  if (!scenario.line.mapped) return undefined;
  const sinceSkyFault = sinceFault(world, SKY_FAULTS);
  if (world.route.legs.all.length > 1) count("networks");
  if (scenario.faults.some(({ kind }) => SKY_FAULTS.includes(kind))) count("trips with satellite faults");
  let placed = true;
  let ticks = 0;
  return () => {
    // FLT-2: sensors that are dead as the train moves off are found after 70 s of traction, and not before.
    if (book.misplaced || ticks++ % 10 !== 0) return undefined;
    if (book.placed !== placed) count(placed ? "positions not known" : "positions found");
    placed = book.placed;
    if (!placed) return undefined;
    const offMetres = Math.abs(book.believedMetres() - world.train.metres);
    if (ticks % 1000 === 1 && world.train.kmh !== 0) {
      const where = !scenario.satellites
        ? "by wheels and joints"
        : sinceSkyFault() === Infinity
          ? "in the open"
          : undefined;
      if (where) countValue(count, `metres of stated error ${where}`, outputs.positionErrorMetres);
      if (where) countValue(count, `metres of true error ${where}`, offMetres);
    }
    if (offMetres <= outputs.positionErrorMetres + 1) return undefined;
    return `the position is ${offMetres.toFixed(0)} m off, and claims ${outputs.positionErrorMetres} m`;
  };
}

/** MAP-7 is met by a unit that never knows where it is, so it may lose its place only for a cause. */
export function positionIsNotGivenUp({ scenario, health, world, book }) {
  if (!scenario.line.mapped || health === "faulty") return undefined;
  const cheats = scenario.driver.tricks.some((trick) => trick.do === "reverse");
  let placed = false;
  let errorMetres = 0;
  return () => {
    const lost = placed && !book.placed;
    // A position that is lost has no error, so the last one counts.
    const lastErrorMetres = errorMetres;
    const widened = lastErrorMetres > 990;
    errorMetres = book.outputs.positionErrorMetres;
    placed = book.placed;
    // FLT-4: spins and slides may widen the error past 1 km. MAP-4: a cheat may back off the map.
    // FLT-2: a train that stalls for 70 s cannot be told from one whose sensors are dead.
    // MAP-4: so may a sleeping driver run off its far end, which the unit may reach early by its stated error.
    const ranOff = world.train.metres + lastErrorMetres + 1 >= world.route.lengthMetres + OVERLAP_METRES;
    const excused = widened || ranOff || book.faults.includes("speed-sensor") || (cheats && world.train.metres < 0);
    return lost && !excused ? `the position was given up: ${book.outputs.placing}` : undefined;
  };
}
