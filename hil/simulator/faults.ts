import type { Route } from "../line/route.js";
import { type ActiveFaults, type Fault, type FaultKind, faultSchema } from "../scenarios/faults.js";

interface Running {
  fault: Fault;
  untilSeconds: number;
  untilMetres: number;
}

const NEVER: number = Number.POSITIVE_INFINITY;

/** A scenario's timed faults, and those switched by hand. Of two of one kind, the later one acts. */
export class Faults {
  active: ActiveFaults = {};
  private waiting: readonly Fault[];
  private running: Running[] = [];

  constructor(
    faults: readonly Fault[],
    private readonly route: Route,
  ) {
    this.waiting = faults;
  }

  /** A fault will begin or end even if the train stands still. */
  get willChange(): boolean {
    return (
      this.waiting.some(({ at_km }) => at_km === undefined) ||
      this.running.some(({ untilSeconds }) => untilSeconds !== NEVER)
    );
  }

  isOn(kind: FaultKind): boolean {
    return this.active[kind] !== undefined;
  }

  /** Starts a fault with its default values, or ends every running one of its kind. */
  set(kind: FaultKind, on: boolean): void {
    const running = this.running.filter(({ fault }) => fault.kind !== kind);
    if (on) running.push({ fault: faultSchema.parse({ kind }), untilSeconds: NEVER, untilMetres: NEVER });
    this.run(running);
  }

  /** Begins and ends the timed faults. */
  advance(seconds: number, metres: number): void {
    const due = ({ at_s = 0, at_km, track }: Fault): boolean =>
      at_km === undefined ? seconds >= at_s : metres >= this.route.metresAt(at_km, track);
    const over = ({ untilSeconds, untilMetres }: Running): boolean => seconds >= untilSeconds || metres >= untilMetres;
    if (!this.waiting.some(due) && !this.running.some(over)) return;
    const begun = this.waiting.filter(due).map((fault) => ({
      fault,
      untilSeconds: seconds + (fault.for_s ?? NEVER),
      untilMetres: metres + (fault.for_m ?? NEVER),
    }));
    this.waiting = this.waiting.filter((fault) => !due(fault));
    this.run([...this.running.filter((running) => !over(running)), ...begun]);
  }

  private run(running: Running[]): void {
    this.running = running;
    this.active = Object.fromEntries(running.map(({ fault }) => [fault.kind, fault]));
  }
}
