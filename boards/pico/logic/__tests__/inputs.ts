import { Coil, Pressure } from "../analogue";
import { Contact } from "../channels";
import { Contacts } from "../contacts";
import { Wheels } from "../wheels";

const ROUND: i32[] = [0b00, 0b01, 0b11, 0b10];

function scan(contacts: Contacts, word: i32, times: i32): void {
  for (let i = 0; i < times; i++) contacts.scan(word);
}

describe("the firmware's inputs", () => {
  it("BRD-1: count every edge of each wheel, in its own direction", () => {
    const wheels = new Wheels();
    for (let i = 1; i <= 1000; i++) wheels.see(ROUND[i & 3] | (ROUND[-(i >> 1) & 3] << 2));
    expect(wheels.a).toBe(1000);
    expect(wheels.b).toBe(-500);
  });

  it("BRD-1: count nothing for a wheel that rocks on an edge, or for both phases at once", () => {
    const wheels = new Wheels();
    for (let i = 1; i <= 100; i++) wheels.see(i & 1 ? 0b1101 : 0);
    expect(wheels.a).toBe(0);
    expect(wheels.b).toBe(0);
  });

  it("BRD-1: take a contact after four like scans, whatever another is doing", () => {
    const contacts = new Contacts();
    for (let i = 1; i <= 8; i++) {
      contacts.scan((1 << Contact.Handle) | ((i & 1) << Contact.Horn));
      expect(contacts.settled).toBe(i < 4 ? 0 : 1 << Contact.Handle);
    }
  });

  it("BRD-1: show no notch between two, though its wires change one by one", () => {
    const contacts = new Contacts();
    contacts.start(7 << Contact.Notch1);
    scan(contacts, 15 << Contact.Notch1, 3);
    scan(contacts, 8 << Contact.Notch1, 3);
    expect(contacts.notch).toBe(7);
    scan(contacts, 8 << Contact.Notch1, 1);
    expect(contacts.notch).toBe(8);
    scan(contacts, (3 << Contact.Notch1) | (1 << Contact.ElectricBrake) | (5 << Contact.Track1), 4);
    expect(contacts.notch).toBe(-3);
    expect(contacts.track).toBe(5);
  });

  it("BRD-1: take the coil's bias away, and clip without wrapping", () => {
    const coil = new Coil();
    for (let i = 0; i < 5000; i++) coil.sample(2100);
    expect(coil.sample(2100)).toBe(0);
    expect(coil.sample(2200)).toBe(1600);
    expect(coil.sample(0)).toBe(-32768);
  });

  it("BRD-1: settle on four times a pressure's reading", () => {
    const pressure = new Pressure();
    pressure.start(655);
    for (let i = 0; i < 40; i++) pressure.scan(1966);
    expect(pressure.counts).toBe(4 * 1966);
  });
});
