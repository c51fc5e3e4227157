// The states of a stretch, exact to the tick: its first row gives the start, and its events the changes.
import type { AspectName, ModeName, RoleName, StateName } from "../formats/names.js";
import type { Spell, Stretch } from "./stretch.js";

export function lampSpells(stretch: Stretch): Spell<AspectName>[] {
  return stretch.spells(stretch.rows[0].aspect, (event) => (event.type === "aspect" ? event.aspect : undefined));
}

export function modeSpells(stretch: Stretch): Spell<ModeName>[] {
  return stretch.spells(stretch.rows[0].mode, (event) => (event.type === "mode" ? event.mode : undefined));
}

export function degradedSpells(stretch: Stretch): Spell<boolean>[] {
  return stretch.spells(stretch.rows[0].degraded, (event) => (event.type === "degraded" ? event.on : undefined));
}

export function roleSpells(stretch: Stretch): Spell<RoleName>[] {
  return stretch.spells(stretch.role, (event) => (event.type === "role" ? event.role : undefined));
}

/** Rows do not hold these states, so one that began in lost data is not seen. */
export function stateSpells(stretch: Stretch, name: StateName): Spell<boolean>[] {
  return stretch.spells(false, (event) => (event.type === "state" && event.name === name ? event.on : undefined));
}

export function unknownSpells(stretch: Stretch): Spell<boolean>[] {
  const first = !Number.isFinite(stretch.rows[0].positionErrorMetres);
  return stretch.spells(first, (event) => (event.type === "position" ? !event.known : undefined));
}

export function keyOffSpells(stretch: Stretch): Spell<boolean>[] {
  return stretch.spells(!stretch.rows[0].epvKey, (event) =>
    event.type === "action" && event.input === "epv_key" ? event.value === 0 : undefined,
  );
}
