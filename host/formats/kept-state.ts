// DRV-2: what a unit carries over a restart. The state file holds it, and so does the recording of the trip that began
// with it. It names things and does not number them, since the program or the map may change between two runs.
import { z } from "zod";
import { REASONS, type ReasonName } from "./names.js";

/** The limits that hold to the end of a block. */
export const BLOCK_LIMITS = ["after-red", "block-after-red", "code-lost"] as const;
export type BlockLimitName = (typeof BLOCK_LIMITS)[number];

export interface KeptPlace {
  /** Empty with no map. */
  track: string;
  km: number;
  error_m: number;
  direction: "increasing" | "decreasing";
}

/** What changes with every metre. A copy that is a few seconds old is safe: its limits only last longer. */
export interface KeptRunning {
  /** Missing if the unit had no position. It counts as unknown until the driver or the satellites confirm it. */
  place?: KeptPlace;
  /** How far each limit's block still reaches. */
  ends: Partial<Record<BlockLimitName, { ahead_m: number; behind_m: number }>>;
}

export interface KeptState {
  red: boolean;
  /** The limits that hold, and the speed of `code-lost` if it has one. */
  limits: BlockLimitName[];
  code_lost_kmh?: number;
  brake: ReasonName[];
  /** A hauled cab has taken power. */
  took_power: boolean;
  running: KeptRunning;
}

/** What a unit starts with when its saved state should be there, and cannot be read. */
export interface LostState {
  lost: true;
}

const metres: z.ZodNumber = z.number().min(1).max(1e6);

export const keptSchema: z.ZodType<KeptState> = z.object({
  red: z.boolean(),
  limits: z.array(z.enum(BLOCK_LIMITS)),
  code_lost_kmh: z.number().min(1).max(1000).optional(),
  brake: z.array(z.enum(REASONS)),
  took_power: z.boolean(),
  running: z.object({
    place: z
      .object({
        track: z.string(),
        km: z.number().min(-200_000).max(200_000),
        error_m: z.number().min(0).max(1e6),
        direction: z.enum(["increasing", "decreasing"]),
      })
      .optional(),
    ends: z.partialRecord(z.enum(BLOCK_LIMITS), z.object({ ahead_m: metres, behind_m: metres })),
  }),
});

export const keptOrLostSchema: z.ZodType<KeptState | LostState> = z.union([
  keptSchema,
  z.object({ lost: z.literal(true) }),
]);
