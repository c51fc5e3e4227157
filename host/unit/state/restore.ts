// DRV-2: what a starting unit takes from its state file, and what it tells the installer about it.
import { z } from "zod";
import { type DriverEntry, entrySchema } from "../../formats/config/entry.js";
import { fileError } from "../../formats/errors.js";
import { type KeptState, keptOrLostSchema } from "../../formats/kept-state.js";
import type { UnitSetup } from "../../formats/unit-setup.js";
import type { StateFile } from "./state-file.js";

export type SavedState = Pick<UnitSetup, "kept" | "entries">;

const savedSchema: z.ZodType<SavedState> = z.object({ kept: keptOrLostSchema, entries: entrySchema });

const LOST: SavedState = { kept: { lost: true } };
const WHAT_IS_LOST: string =
  "The saved state is lost, with any red, brake and entries that it held, and the position is unknown.";

function describe({ red, limits, brake, running }: KeptState, entries: DriverEntry = {}): string {
  const parts = [
    red && "red",
    limits.length > 0 && `the limit ${limits.join(" and ")}`,
    brake.length > 0 && `the brake (${brake.join(", ")})`,
    ...Object.entries(entries).map(([key, value]) => `${key} ${value}`),
    running.place ? `km ${running.place.km.toFixed(3)}, to be confirmed` : "an unknown position",
  ];
  return parts.filter(Boolean).join("; ");
}

/** Never throws: a unit with no state still supervises. It waits for the disk, as the brake is on until the first tick. */
export async function restoreState(file: StateFile, say: (message: string) => void): Promise<SavedState> {
  const { path } = file;
  const lose = (why: string): SavedState => {
    say(`${why} ${WHAT_IS_LOST}`);
    return LOST;
  };
  try {
    const stored = await file.read();
    if (stored.found === "never") {
      say(`${path} does not exist yet, so this is a fresh start, by the configuration.`);
      return {};
    }
    if (stored.found === "missing") return lose(`${path} is missing, though it has been used.`);
    const saved = stored.found === "whole" ? savedSchema.safeParse(stored.state).data : undefined;
    if (!saved) return lose(`${path} is damaged, and is set aside as ${await file.setAside()}.`);
    if (saved.kept && !("lost" in saved.kept)) say(`restored from ${path}: ${describe(saved.kept, saved.entries)}.`);
    return saved;
  } catch (error) {
    return lose((fileError(error, "read", path) as Error).message.replace(/\.?$/, "."));
  }
}
