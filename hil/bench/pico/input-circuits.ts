// The circuits between the cab and the chip's input pins: the coil's front end, the pressure loops, the wheel sensors,
// and the contacts with their shift registers. The analogue ones are at their nominal gain; ngspice tests the real ones.
import { GPIOPinState, type RP2040 } from "rp2040js";
import { Size } from "../../../assembly/layout.js";
import { NOMINAL } from "../../../boards/pico/circuit/nominal.js";
import { CHAIN_BITS, PINS } from "../../../boards/pico/circuit/pins.js";
import { Contact } from "../../../boards/pico/logic/channels.js";
import type { CabInputs } from "../../../host/unit/core/inputs.js";
import { contactsOf } from "./contacts.js";

export const TICK_NANOS: number = 1e9 / Size.TicksPerSecond;
const FIRST_ANALOGUE_PIN: number = 26;
/** The front end does not rest exactly at mid-scale. */
const BIAS_ERROR_VOLTS: number = 0.02;
/** A contact that moves reads at random for this long. */
const BOUNCE_NANOS: number = 4e6;
/** Earlier coil samples that are kept, to draw a curve through. */
const EARLIER: number = 3;

/** As the real converter: a count of noise, and a code 8 counts wide at 512 and at each 1,024 after it (RP2040-E11). */
function convert(volts: number, random: () => number): number {
  const ideal = (volts / NOMINAL.referenceVolts) * 4096 + 2.45 * (random() - random());
  const past = (ideal + 512) % 1024;
  return Math.max(0, Math.min(4095, Math.round(ideal - past + (Math.max(0, past - 8) * 1024) / 1016)));
}

/** The cubic through four samples in a row, at `x` from the second to the third. */
function between(samples: Float64Array, at: number, x: number): number {
  const [a, b, c, d] = [samples[at], samples[at + 1], samples[at + 2], samples[at + 3]];
  return b + (x * (6 * c - 2 * a - 3 * b - d + x * (3 * (a + c - 2 * b) + x * (d - a + 3 * (b - c))))) / 6;
}

/** One sensor. The counts of a tick become edges that are evenly spaced in it. */
class WheelSensor {
  nextEdgeNanos: number = Number.POSITIVE_INFINITY;
  private count: number | undefined;
  private edgesLeft: number = 0;
  private edgeNanos: number = 0;

  constructor(private readonly firstPin: number) {}

  plan(count: number, fromNanos: number): void {
    this.count ??= count;
    this.edgesLeft = ((count - this.count) << 16) >> 16;
    this.edgeNanos = TICK_NANOS / Math.abs(this.edgesLeft);
    this.nextEdgeNanos = fromNanos + this.edgeNanos / 2;
  }

  edge(chip: RP2040): void {
    const step = Math.sign(this.edgesLeft);
    this.count = (this.count ?? 0) + step;
    this.edgesLeft -= step;
    this.nextEdgeNanos += this.edgesLeft === 0 ? Number.POSITIVE_INFINITY : this.edgeNanos;
    this.show(chip);
  }

  show(chip: RP2040): void {
    for (let phase = 0; phase < 2; phase++) {
      const pin = chip.gpio[this.firstPin + phase];
      const high = (((this.count ?? 0) + 1 - phase) & 2) !== 0;
      if (high !== pin.inputValue) pin.setInputValue(high);
    }
  }
}

export class InputCircuits {
  readonly wheels: readonly [WheelSensor, WheelSensor] = [
    new WheelSensor(PINS.WHEEL_A1.gpio),
    new WheelSensor(PINS.WHEEL_B1.gpio),
  ];
  private readonly coilAmps: Float64Array = new Float64Array(EARLIER + Size.SamplesPerTick);
  private pipeKpa: number = 0;
  private cylinderKpa: number = 0;
  private contacts: number | undefined;
  private bouncing: number = 0;
  private tickNanos: number = 0;

  constructor(private readonly random: () => number) {}

  /** Wires a chip that has just been reset. */
  connect(chip: RP2040): void {
    const { adc, gpio } = chip;
    const begin = adc.onADCRead;
    adc.onADCRead = (channel: number): void => {
      adc.channelValues[channel] = convert(this.volts(FIRST_ANALOGUE_PIN + channel, chip.clock.nanos), this.random);
      begin(channel);
    };
    const [hold, clock, data] = [PINS.CHAIN_HOLD, PINS.CHAIN_CLOCK, PINS.CHAIN_DATA].map((pin) => gpio[pin.gpio]);
    let chain = 0;
    const shiftTo = (bits: number): void => {
      chain = bits;
      data.setInputValue((chain & 1) === 1);
    };
    hold.addListener(() => {
      const bounce = chip.clock.nanos - this.tickNanos < BOUNCE_NANOS ? this.bouncing & (this.random() * 2 ** 30) : 0;
      shiftTo(((this.contacts ?? 0) ^ bounce) & ((1 << CHAIN_BITS) - 1));
    });
    clock.addListener((state) => state === GPIOPinState.High && hold.outputValue && shiftTo(chain >> 1));
  }

  /** Takes the cab as it is in the tick that begins at this time. */
  begin(cab: CabInputs, chip: RP2040, nanos: number): void {
    this.tickNanos = nanos;
    this.coilAmps.copyWithin(0, Size.SamplesPerTick);
    for (let i = 0; i < Size.SamplesPerTick; i++)
      this.coilAmps[EARLIER + i] = (cab.coil[i] * Size.FullScaleAmps) / 0x8000;
    this.pipeKpa = cab.brakePipeKpa;
    this.cylinderKpa = cab.brakeCylinderKpa;
    const contacts = contactsOf(cab);
    this.bouncing = contacts ^ (this.contacts ?? contacts);
    this.contacts = contacts;
    chip.gpio[PINS.EMERGENCY_BUTTON.gpio].setInputValue(((contacts >> Contact.EmergencyButton) & 1) === 1);
    this.wheels[0].plan(cab.wheelA, nanos);
    this.wheels[1].plan(cab.wheelB, nanos);
    for (const wheel of this.wheels) wheel.show(chip);
  }

  private volts(pin: number, nanos: number): number {
    if (pin === PINS.COIL.gpio) {
      const place = Math.min((nanos - this.tickNanos) / 1e6, Size.SamplesPerTick - 1e-9);
      const amps = between(this.coilAmps, Math.floor(place), place % 1);
      return NOMINAL.referenceVolts / 2 + BIAS_ERROR_VOLTS + amps * NOMINAL.coilVoltsPerAmp;
    }
    const kpa = pin === PINS.BRAKE_PIPE.gpio ? this.pipeKpa : pin === PINS.BRAKE_CYLINDER.gpio ? this.cylinderKpa : 0;
    return (0.004 + (0.016 * kpa) / NOMINAL.pressureRangeKpa) * NOMINAL.loopOhms;
  }
}
