import { z } from "zod";
import { FEWEST_PULSES_PER_TURN } from "../unit-setup.js";

/** The lamps, valves and displays that every board drives. */
const OUTPUTS = [
  "lamp_green",
  "lamp_yellow",
  "lamp_red_yellow",
  "lamp_red",
  "lamp_white",
  "lamp_warning",
  "lamp_fault",
  "chime",
  "whistle_valve",
  "brake_valve",
  "traction_relay",
  "speed_display",
] as const;
/** The inputs that every board reads, besides its switches. */
const MEASUREMENTS = ["coil", "wheel_a", "wheel_b", "brake_pipe", "brake_cylinder", "controller"] as const;

function whole(min: number, max: number, description: string): z.ZodNumber {
  return z.number().int().min(min).max(max).describe(description);
}

const contact = z.strictObject({
  channel: whole(0, 31, "Its bit in the switches field"),
  active: z.enum(["high", "low"]).default("high").describe("The level that means on"),
});

const wheel = z.strictObject({
  channel: whole(0, 1, "Its counter"),
  forwards: z.enum(["up", "down"]).default("up").describe("How it counts when the vehicle moves forwards"),
});

const pressure = z.strictObject({
  channel: whole(0, 1, "Its analogue input"),
  zero_counts: whole(0, 0xffff, "The reading at 0 kPa"),
  full_counts: whole(0, 0xffff, "The reading at full_kpa"),
  full_kpa: z.number().min(600).max(2500).describe("The sensor's range"),
});

const switches = z.strictObject({
  epv_key: contact,
  handle: contact,
  white_button: contact,
  emergency_button: contact,
  driver_brake: contact,
  reverser_forwards: contact,
  reverser_backwards: contact,
  uncoded_button: contact.optional(),
  horn: contact.optional(),
  station: contact.optional(),
  degraded: contact.optional(),
  mode_shunting: contact.optional(),
  mode_wrong_track: contact.optional(),
  alertness_awake: contact.optional(),
  alertness_drowsy: contact.optional(),
});

const wire = z.strictObject({
  terminal: z.string().min(1).max(40),
  signal: z.enum([...MEASUREMENTS, ...switches.keyof().options, "track", ...OUTPUTS]),
  note: z.string().max(200).optional(),
});

/** A board's profile as a user writes it. */
export const boardFileSchema = z.strictObject({
  name: z.string().min(1).max(100),
  model: whole(1, 0xffff, "The number that the board's firmware sends in every frame"),
  lamp_sense: z.boolean().default(false).describe("The board reports which aspect lamps draw current"),
  guard: z.boolean().optional().describe("The board has a guard over the unit, which the unit briefs and heeds"),
  coil: z.strictObject({
    // 25 A of code on 30 A of mains (DEC-1, DEC-8) peaks at 78 A.
    full_scale_amps: z.number().min(80).max(1000).describe("Peak rail current of a sample of 32,768"),
    inverted: z.boolean().default(false),
  }),
  wheels: z.strictObject({
    pulses_per_turn: whole(FEWEST_PULSES_PER_TURN, 1024, "Counts in one turn of the wheel, on each channel"),
    a: wheel,
    b: wheel,
  }),
  pressures: z.strictObject({ brake_pipe: pressure, brake_cylinder: pressure }),
  switches,
  wiring: z.array(wire).max(200),
});

export type Board = z.output<typeof boardFileSchema>;
export type SwitchName = keyof Board["switches"];
export type Pressure = Board["pressures"]["brake_pipe"];
export type Wheel = Board["wheels"]["a"];
type Refuse = (path: (string | number)[], message: string) => void;

function checkChannels(group: string, users: Record<string, { channel: number } | undefined>, refuse: Refuse): void {
  const taken = new Map<number, string>();
  for (const [name, user] of Object.entries(users)) {
    if (!user) continue;
    const other = taken.get(user.channel);
    if (other) refuse([group, name, "channel"], `is also the channel of ${other}. Give each its own.`);
    taken.set(user.channel, name);
  }
}

function checkWiring({ wiring, switches }: Board, refuse: Refuse): void {
  const needed: string[] = [...MEASUREMENTS, ...Object.keys(switches), ...OUTPUTS];
  for (const [row, { terminal, signal }] of wiring.entries()) {
    const first = wiring.find((other) => other.terminal === terminal);
    if (first !== wiring[row]) {
      refuse(["wiring", row, "terminal"], `already carries ${first?.signal}. Give each signal its own.`);
    }
    if (signal !== "track" && !needed.includes(signal)) {
      refuse(["wiring", row, "signal"], `has no channel. Add ${signal} under switches, or remove this row.`);
    }
  }
  const unwired = needed.filter((signal) => !wiring.some((row) => row.signal === signal));
  if (unwired.length > 0) refuse(["wiring"], `has no row for ${unwired.join(", ")}. Add one for each.`);
}

export const boardSchema: z.ZodType<Board> = boardFileSchema.superRefine((board, context) => {
  const refuse: Refuse = (path, message) => context.addIssue({ code: "custom", path, message });
  checkChannels("switches", board.switches, refuse);
  checkChannels("wheels", { a: board.wheels.a, b: board.wheels.b }, refuse);
  checkChannels("pressures", board.pressures, refuse);
  for (const [name, sensor] of Object.entries(board.pressures)) {
    // BRK-5 looks for a fall of 50 kPa, so one count must be a small part of that.
    if (Math.abs(sensor.full_counts - sensor.zero_counts) * 5 < sensor.full_kpa) {
      refuse(["pressures", name, "full_counts"], "must be far enough from zero_counts for 5 kPa a count or finer");
    }
  }
  checkWiring(board, refuse);
});
