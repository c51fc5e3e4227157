import { Contact } from "../channels";
import { Reason } from "../guard";
import { Aspect, Flag } from "../orders";
import { GuardedCab } from "./guarded-cab";

/** A unit that is wrong in all three ways at once. */
function allWrong(): GuardedCab {
  const cab = new GuardedCab();
  cab.wheelKmh = 100;
  cab.orders.speedTenthKmh = 500;
  cab.orders.permittedKmh = 20;
  cab.orders.aspect = Aspect.Green;
  return cab;
}

const ALL_THREE: i32 = Reason.Speed | Reason.Overspeed | Reason.Lamp;

describe("the guard", () => {
  it("BRD-3: latches the emergency button at once, and names it only if the unit does not brake", () => {
    const cab = new GuardedCab();
    expect(cab.set(Contact.EmergencyButton, false).run(0.01)).toBe(0);
    expect(cab.guard.buttonLatched).toBe(true);
    cab.orders.flags = 0;
    expect(cab.set(Contact.EmergencyButton, true).run(5)).toBe(0);
    cab.orders.flags = Flag.BrakePowered;
    expect(cab.run(0.5)).toBe(Reason.EmergencyButton);
  });

  it("BRD-3, BRK-3: lets go only for the key at standstill, with the button up", () => {
    const cab = new GuardedCab();
    cab.wheelKmh = -3;
    cab.set(Contact.EmergencyButton, false).run(2);
    expect(cab.set(Contact.EmergencyButton, true).cycleKey()).toBe(Reason.EmergencyButton);
    cab.wheelKmh = 0;
    expect(cab.run(60)).toBe(Reason.EmergencyButton);
    cab.set(Contact.EmergencyButton, false).cycleKey();
    expect(cab.guard.buttonLatched).toBe(true);
    expect(cab.set(Contact.EmergencyButton, true).cycleKey()).toBe(0);
    expect(cab.guard.buttonLatched).toBe(false);
  });

  it("BRD-3: brakes 5 s after the wheels leave the unit's speed far behind, in either direction", () => {
    for (let sign: f64 = -1; sign <= 1; sign += 2) {
      const cab = new GuardedCab();
      cab.orders.speedTenthKmh = 400;
      expect(cab.run(27, 2 * sign)).toBe(0);
      expect(cab.run(60)).toBe(0);
      expect(cab.run(5.5, 2 * sign)).toBe(0);
      expect(cab.run(1)).toBe(Reason.Speed);
    }
  });

  it("BRD-3, FLT-4: gives a wheel that has spun up 40 s", () => {
    const cab = new GuardedCab();
    expect(cab.run(5, 5.5)).toBe(0);
    expect(cab.run(36)).toBe(0);
    expect(cab.run(2)).toBe(Reason.Speed);
  });

  it("BRD-3: brakes after 10 s at more than 2 km/h over, without a break", () => {
    const cab = new GuardedCab();
    for (let i = 0; i < 3; i++) {
      cab.orders.speedTenthKmh = 1220;
      expect(cab.run(20)).toBe(0);
      cab.orders.speedTenthKmh = 1221;
      expect(cab.run(9.9)).toBe(0);
    }
    expect(cab.run(0.1)).toBe(Reason.Overspeed);
  });

  it("BRD-3: brakes after 10 s of green or yellow over a silent coil, and for no other lamp", () => {
    for (let aspect = Aspect.White; aspect <= Aspect.Green; aspect++) {
      const cab = new GuardedCab();
      cab.orders.aspect = aspect;
      cab.coil = 90;
      expect(cab.run(9.9)).toBe(0);
      expect(cab.run(0.1)).toBe(aspect >= Aspect.Yellow ? Reason.Lamp : 0);
    }
  });

  it("BRD-3, DEC-2: hears 0.5 A, whatever the coil's scale", () => {
    for (let scale = 80; scale <= 1000; scale += 230) {
      const cab = new GuardedCab();
      cab.orders.aspect = Aspect.Green;
      cab.orders.coilFullScaleAmps = scale;
      cab.coil = i32((0.45 * 32768) / scale);
      expect(cab.run(11)).toBe(0);
    }
  });

  it("BRD-3: leaves alone a unit that brakes", () => {
    const cab = allWrong();
    cab.orders.flags = 0;
    expect(cab.run(60)).toBe(0);
    expect(allWrong().run(60)).toBe(ALL_THREE);
  });

  it("BRD-3, SPD-8: minds no lamp in degraded mode, and with the key off only the button", () => {
    expect(allWrong().set(Contact.Degraded, true).run(60)).toBe(Reason.Speed | Reason.Overspeed);
    expect(allWrong().set(Contact.EpvKey, false).run(60)).toBe(ALL_THREE);
    const isolated = allWrong().set(Contact.Degraded, true).set(Contact.EpvKey, false);
    expect(isolated.run(60)).toBe(0);
    expect(isolated.set(Contact.EmergencyButton, false).run(1)).toBe(Reason.EmergencyButton);
  });

  it("BRD-3, SPD-15: believes that a cab is hauled only while its controller takes no power", () => {
    const cab = allWrong();
    cab.orders.hauled = true;
    expect(cab.run(60)).toBe(0);
    expect(cab.set(Contact.Notch1, true).run(11)).toBe(ALL_THREE);
  });
});
