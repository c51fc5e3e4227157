// What the C layer calls. This module imports nothing and allocates only as it starts.
import { Board } from "./board";

const board: Board = new Board();

/** Once, before anything else. `random` must differ at each power-up. */
export function start(random: u32, wheelPhases: i32): void {
  board.link.identify(random);
  board.wheels.phases = wheelPhases;
}

/** At every edge of a wheel sensor. It may interrupt any other call. */
export function wheelsMoved(wheelPhases: i32): void {
  board.wheels.see(wheelPhases);
}

/** Every 5 ms, with the contacts as bits by Contact, and the converter's readings of both pressures. */
export function scan(contacts: i32, pipe: i32, cylinder: i32): void {
  board.scan(contacts, pipe, cylinder);
}

/** Every millisecond, with the converter's reading of the coil. Returns the outputs, as bits by Output. */
export function millisecond(coilReading: i32): i32 {
  return board.millisecond(coilReading);
}

export function meters(): i32 {
  return board.meters();
}

/** A byte from the unit. */
export function receive(byte: i32): void {
  board.link.receive(byte);
}

/** The next byte for the unit, or -1. */
export function nextByte(): i32 {
  return board.link.writer.next();
}
