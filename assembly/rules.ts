// Every rule value of supervision, with its source. The code timings are in receiver/timings.ts.
// This file is both AssemblyScript and TypeScript: the host takes its defaults and ceilings from here.
//
//   LG    Lithuanian Railways 292/LG, on-board annex      SCB   LDz signalling requirements
//   OPS   LDz operating rules                             724   Latvian Cabinet regulation 724
//   FAIL  LDz instruction D-3.1./369-2012                 Ours  a decision of this project, not a regulation

// Where the rulebooks differ

/** LG §17: from whistle to brake under rulebook `lt`. */
export const WHISTLE_LT_SECONDS: number = 7;
/** SCB §8.19.2: from whistle to brake under rulebook `lv`. */
export const WHISTLE_LV_SECONDS: number = 6;
/** Backwards: OPS §210 under `lv`, and ours under `lt`. */
export const REVERSING_LV_MAX_KMH: number = 40;
export const REVERSING_LT_MAX_KMH: number = 60;
/** 724 §1031: under `lv`, to the end of a block in which red gave way to yellow or green. */
export const AFTER_RED_LV_KMH: number = 40;
/** Ours: the length of a block whose end the map does not give, by default. Under `lv` it is the longest block. */
export const AFTER_RED_LT_METRES: number = 1000;

// Speed limits. A MAX is also the default unless a default stands beside it.

/** LG §15.2. */
export const WHITE_MAX_KMH: number = 60;
/** LG §15.4. */
export const RED_YELLOW_MAX_KMH: number = 80;
/** OPS §211: passing a yellow signal, and the default on red-yellow. */
export const PASSING_PASSENGER_KMH: number = 60;
export const PASSING_FREIGHT_KMH: number = 50;
/** LG §15.5. Also the speed for changing red to white, and for nearing a red signal (ours). */
export const RED_MAX_KMH: number = 20;
/** 724 §923.1. */
export const SHUNTING_MAX_KMH: number = 60;
/** OPS §378.2, 724 §690.2. */
export const WRONG_TRACK_YELLOW_MAX_KMH: number = 50;
/** OPS §378.3, 724 §690.3. */
export const WRONG_TRACK_RED_YELLOW_MAX_KMH: number = 20;
/** OPS §378.8, 724 §690.8. */
export const WRONG_TRACK_AFTER_RED_MAX_KMH: number = 40;
/** FAIL §21. */
export const DEGRADED_PASSENGER_MAX_KMH: number = 100;
export const DEGRADED_FREIGHT_MAX_KMH: number = 80;
/** SCB §8.25: the longest block. */
export const LONGEST_BLOCK_METRES: number = 2600;

// Speed supervision

/** LG §20; the value is ours. */
export const NEAR_LIMIT_KMH: number = 3;
/** LG §17; the value is ours. */
export const OVERSPEED_KMH: number = 1;
/** Ours: the driver's time to react to a limit or a target that could not be foreseen. */
export const REACTION_SECONDS: number = 5;
/** Ours: the curve on red-yellow ends this far before the signal. */
export const SHORT_OF_SIGNAL_METRES: number = 50;
/** 724 §1030 asks for a stop before a red signal is passed; the distance is ours. */
export const STOP_BEFORE_RED_METRES: number = 500;

// Braking

/** SCB §8.22: brake force on cast-iron blocks. */
export const BRAKE_FORCE_FREIGHT_TF_PER_100T: number = 33;
export const BRAKE_FORCE_PASSENGER_TF_PER_100T: number = 60;
/** SCB §8.23: full service braking as a share of emergency braking. */
export const SERVICE_BRAKE_PERCENT: number = 80;
/** Ours: the brake force grows evenly from nothing to full in this time, which costs half of it in free running. */
export const BUILD_UP_FREIGHT_SECONDS: number = 14;
export const BUILD_UP_PASSENGER_SECONDS: number = 8;

// Lamps

/** LG §12.8; the bounds for a change inside a cycle are ours. */
export const LAMP_DELAY_MIN_SECONDS: number = 4;
export const LAMP_DELAY_MAX_SECONDS: number = 6.5;
/** LG §12.4; the value is ours. */
export const CHIME_SECONDS: number = 0.3;

// Vigilance

/** LG §22. */
export const VIGILANCE_FROM_KMH: number = 10;
/** LG §23.1, §23.2. */
export const LONG_WINDOW_FROM_SECONDS: number = 60;
export const LONG_WINDOW_TO_SECONDS: number = 90;
/** LG §23.2, §23.3; its use on red is ours. */
export const SHORT_WINDOW_FROM_SECONDS: number = 30;
export const SHORT_WINDOW_TO_SECONDS: number = 40;
/** LG §23.4. */
export const STATION_WINDOW_FROM_SECONDS: number = 15;
export const STATION_WINDOW_TO_SECONDS: number = 20;
/** LG §23.2. */
export const FAST_ON_YELLOW_KMH: number = 80;
/** FAIL §23 names the lamp; the value is ours. */
export const WARNING_LAMP_SECONDS: number = 5;
/** Ours. */
export const HANDLE_STUCK_SECONDS: number = 10;

// Movement, brake and faults: all values are ours.

export const STANDSTILL_SECONDS: number = 1;
export const MOVING_KMH: number = 2;
/** LG §19. */
export const ROLLAWAY_METRES: number = 3;
export const ROLLAWAY_TRACTION_SECONDS: number = 30;
/** How long the white button allows a start with no traction. */
export const FREE_START_SECONDS: number = 120;
/** OPS §185.3, FAIL §4.3. */
export const KEY_OFF_SECONDS: number = 10;
/** FAIL §4.5. */
export const PIPE_FALL_KPA: number = 50;
export const PIPE_FALL_SECONDS: number = 10;
/** The brake pipe of a running train: its usual pressure, the range that trains are set to, and a full application. */
export const RUNNING_KPA: number = 500;
export const RUNNING_MIN_KPA: number = 450;
export const RUNNING_MAX_KPA: number = 560;
export const FULL_SERVICE_FALL_KPA: number = 150;
/** The EPV vents the brake pipe by itself after whistling for 6 to 8 s. */
export const VALVE_DELAY_MIN_SECONDS: number = 6;
export const INPUT_EXPIRY_SECONDS: number = 0.3;
export const IMPOSSIBLE_SPEED_SECONDS: number = 5;
/** 1.5 m/s²: a wheel that changes speed faster than this has lost its grip. */
export const TRAIN_KMH_PER_SECOND: number = 5.4;
export const LONGEST_SLIP_SECONDS: number = 30;
export const TRACTION_WITHOUT_PULSES_SECONDS: number = 70;

// The driver's entries: all values are ours. The ranges are also the configuration's.

/** DRV-1: an entry waits this long for the handle. */
export const ENTRY_SECONDS: number = 30;
export const SLOWEST_LIMIT_KMH: number = 5;
export const FASTEST_LIMIT_KMH: number = 200;
export const SHORTEST_TRAIN_METRES: number = 10;
export const LONGEST_TRAIN_METRES: number = 2000;
export const WEAKEST_BRAKE_TF_PER_100T: number = 15;
export const STRONGEST_BRAKE_TF_PER_100T: number = 120;
export const QUICKEST_BUILD_UP_SECONDS: number = 1;
export const SLOWEST_BUILD_UP_SECONDS: number = 40;
export const SHORTEST_AFTER_RED_METRES: number = 100;
export const LONGEST_AFTER_RED_METRES: number = 10_000;
export const LOWEST_KM: number = -10_000;
export const HIGHEST_KM: number = 100_000;
export const LONGEST_LABEL: number = 100;
