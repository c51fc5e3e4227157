// The guard with no board around it, for the long runs in test/board that prove it silent.
import { GuardedCab } from "./guarded-cab";

const cab: GuardedCab = new GuardedCab();

export function brief(countHundredthMm: i32, hauled: bool): void {
  cab.orders.countHundredthMm = countHundredthMm;
  cab.orders.hauled = hauled;
}

export function order(aspect: i32, flags: i32, speedTenthKmh: i32, permittedKmh: i32): void {
  cab.orders.aspect = aspect;
  cab.orders.flags = flags;
  cab.orders.speedTenthKmh = speedTenthKmh;
  cab.orders.permittedKmh = permittedKmh;
}

export function hear(sample: i32): void {
  cab.guard.hear(sample);
}

/** Returns the guard's reasons. */
export function step(contacts: i32, wheelA: i32, wheelB: i32): i32 {
  cab.contacts.start(contacts);
  cab.guard.step(cab.orders, cab.contacts, wheelA, wheelB);
  return cab.guard.reasons;
}
