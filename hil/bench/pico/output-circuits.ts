// The circuits on the chip's output pins, and so what stands on the board's terminals: lamps, meters, and three relays
// that hold only while their pins alternate.
import { GPIOPinState, type RP2040 } from "rp2040js";
import { NOMINAL } from "../../../boards/pico/circuit/nominal.js";
import { PINS, type Pin } from "../../../boards/pico/circuit/pins.js";
import { METER_FULL_SCALE } from "../../../boards/pico/logic/channels.js";
import type { Terminals } from "../../../host/formats/link/messages.js";
import { ASPECTS, type AspectName } from "../../../host/formats/names.js";

const LAMPS: Readonly<Record<AspectName, Pin>> = {
  white: PINS.LAMP_WHITE,
  red: PINS.LAMP_RED,
  "red-yellow": PINS.LAMP_RED_YELLOW,
  yellow: PINS.LAMP_YELLOW,
  green: PINS.LAMP_GREEN,
};
/** Edges further apart than this do not pump enough charge. */
const SLOWEST_EDGE_NANOS: number = 1.5e6;
const PWM_FUNCTION: number = 4;

/** BRD-2: a charge pump and its relay, at their slowest. */
class PumpedRelay {
  private firstEdgeNanos: number = 0;
  private lastEdgeNanos: number = Number.NEGATIVE_INFINITY;
  private heldUntilNanos: number = 0;

  constructor(readonly pin: Pin) {}

  edge(nanos: number): void {
    if (nanos - this.lastEdgeNanos > SLOWEST_EDGE_NANOS) this.firstEdgeNanos = nanos;
    this.lastEdgeNanos = nanos;
    const pumped = nanos - this.firstEdgeNanos >= NOMINAL.relayClosesMs * 1e6;
    if (pumped || this.closedAt(nanos)) this.heldUntilNanos = nanos + NOMINAL.relayOpensMs * 1e6;
  }

  closedAt(nanos: number): boolean {
    return nanos < this.heldUntilNanos;
  }
}

/** A meter shows its pin's duty cycle. */
function meterKmh(chip: RP2040, { gpio }: Pin): number {
  const { csr, cc, top } = chip.pwm.channels[(gpio >> 1) & 7];
  if (!(csr & 1) || chip.gpio[gpio].functionSelect !== PWM_FUNCTION) return 0;
  return ((gpio & 1 ? cc >>> 16 : cc & 0xffff) * METER_FULL_SCALE) / (top + 1) / 10;
}

export class OutputCircuits {
  private readonly whistle: PumpedRelay = new PumpedRelay(PINS.WHISTLE_DRIVE);
  private readonly brake: PumpedRelay = new PumpedRelay(PINS.BRAKE_DRIVE);
  private readonly traction: PumpedRelay = new PumpedRelay(PINS.TRACTION_DRIVE);
  private aspect: AspectName = "white";

  /** Wires a chip that has just been reset. */
  connect(chip: RP2040): void {
    for (const relay of [this.whistle, this.brake, this.traction]) {
      chip.gpio[relay.pin.gpio].addListener(() => relay.edge(chip.clock.nanos));
    }
  }

  /** With every lamp lit, or none, the aspect is the last one shown. Of several, it is the most permissive. */
  read(chip: RP2040): Terminals {
    const { nanos } = chip.clock;
    const on = ({ gpio }: Pin): boolean => chip.gpio[gpio].value === GPIOPinState.High;
    const lit = ASPECTS.filter((aspect) => on(LAMPS[aspect]));
    const lampTest = lit.length === ASPECTS.length;
    if (!lampTest) this.aspect = lit.at(-1) ?? this.aspect;
    return {
      aspect: this.aspect,
      whistle: !this.whistle.closedAt(nanos),
      brake: !this.brake.closedAt(nanos),
      tractionCut: !this.traction.closedAt(nanos),
      chime: on(PINS.CHIME),
      warning: on(PINS.LAMP_WARNING),
      fault: on(PINS.LAMP_FAULT),
      lampTest,
      speedKmh: meterKmh(chip, PINS.METER_SPEED),
      permittedKmh: meterKmh(chip, PINS.METER_PERMITTED),
    };
  }
}
