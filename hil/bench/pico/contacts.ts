import { Contact } from "../../../boards/pico/logic/channels.js";
import type { CabInputs } from "../../../host/unit/core/inputs.js";

const HIGHEST_NOTCH: number = 15;

/** The contacts that are closed in a cab, as bits by Contact. The track selector is left open. */
export function contactsOf(cab: CabInputs): number {
  return (
    (+cab.epvKey << Contact.EpvKey) |
    (+cab.handle << Contact.Handle) |
    (+cab.whiteButton << Contact.WhiteButton) |
    (+cab.uncodedButton << Contact.UncodedButton) |
    (+cab.horn << Contact.Horn) |
    (+cab.station << Contact.Station) |
    (+cab.degraded << Contact.Degraded) |
    (+cab.driverBrake << Contact.DriverBrake) |
    (+(cab.reverser > 0) << Contact.ReverserForwards) |
    (+(cab.reverser < 0) << Contact.ReverserBackwards) |
    (+(cab.mode === "shunting") << Contact.ModeShunting) |
    (+(cab.mode === "wrong-track") << Contact.ModeWrongTrack) |
    (+(cab.alertness === "awake") << Contact.AlertnessAwake) |
    (+(cab.alertness === "drowsy") << Contact.AlertnessDrowsy) |
    (Math.min(Math.abs(cab.controller), HIGHEST_NOTCH) << Contact.Notch1) |
    (+(cab.controller < 0) << Contact.ElectricBrake) |
    (1 << Contact.TiedHigh) |
    (+!cab.emergencyButton << Contact.EmergencyButton)
  );
}
