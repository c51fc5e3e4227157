// The simulator's own words, model-translated like the cab's.
import type { Phrase } from "../../../host/unit/display/page/words.js";
import type { Outcome } from "../../scenarios/schema.js";
import type { FaultSwitch } from "../actions.js";

export const DRIVE_WORDS = {
  trainAhead: ["Train ahead", "Priekšā vilciens", "Priekyje traukinys"],
  railCode: ["Code in the rail", "Kods sliedēs", "Kodas bėgiuose"],
  coil: ["Coil, last 4 s", "Spole, pēdējās 4 s", "Ritė, paskutinės 4 s"],
  noCycle: ["No code recognised", "Kods nav atpazīts", "Kodas neatpažintas"],
  controller: ["Controller", "Kontrolieris", "Valdiklis"],
  brakeValve: ["Brake valve", "Mašīnista krāns", "Mašinisto kranas"],
  more: ["more", "vairāk", "daugiau"],
  less: ["less", "mazāk", "mažiau"],
  handle: ["Vigilance handle", "Modrības rokturis", "Budrumo rankenėlė"],
  white: ["Red to white", "No sarkanas uz baltu", "Iš raudono į baltą"],
  emergency: ["Emergency brake", "Pēkšņā bremzēšana", "Avarinis stabdymas"],
  horn: ["Horn", "Signāltaure", "Kauklys"],
  key: ["EPV key", "EPV atslēga", "EOV raktas"],
  reverser: ["Reverser", "Reversors", "Reversorius"],
  forward: ["Forward", "Uz priekšu", "Pirmyn"],
  neutral: ["Neutral", "Neitrāls", "Neutralus"],
  back: ["Back", "Atpakaļ", "Atgal"],
  degraded: ["Degraded mode", "Bojātas ierīces", "Sugedę įrenginiai"],
  sound: ["Sound", "Skaņa", "Garsas"],
  on: ["On", "Ieslēgts", "Įjungta"],
  off: ["Off", "Izslēgts", "Išjungta"],
  space: ["Space", "Atstarpe", "Tarpas"],
  faults: ["Inject a fault", "Imitēt bojājumu", "Imituoti gedimą"],
  start: [
    "To set off, take power with ↑ and release the brake with ←",
    "Lai sāktu braukt, ieslēdziet vilci (↑) un atlaidiet bremzes (←)",
    "Norėdami pajudėti, įjunkite trauką (↑) ir atleiskite stabdžius (←)",
  ],
  collision: ["Collision", "Sadursme", "Susidūrimas"],
  arrived: ["End of the line", "Līnijas gals", "Linijos galas"],
  tripOver: [
    "The trip is over. Start the simulator again for another.",
    "Brauciens ir beidzies. Lai brauktu vēlreiz, palaidiet simulatoru no jauna.",
    "Kelionė baigta. Norėdami važiuoti dar kartą, paleiskite simuliatorių iš naujo.",
  ],
  noSimulator: [
    "The simulator does not answer. The page returns by itself when it runs again.",
    "Simulators neatbild. Rādījumi atjaunosies, tiklīdz tas atkal darbosies.",
    "Simuliatorius neatsako. Rodmenys atsinaujins, kai jis vėl veiks.",
  ],
} as const satisfies Record<string, Phrase>;

export function outcomeWords(outcome: Outcome): Phrase {
  return outcome === "collision" ? DRIVE_WORDS.collision : DRIVE_WORDS.arrived;
}

export const SWITCH_WORDS: Readonly<Record<FaultSwitch, Phrase>> = {
  "signal-red": ["Next signal to red", "Luksoforā sarkana uguns", "Šviesofore raudonas"],
  "code-loss": ["No code", "Nav koda", "Nėra kodo"],
  "weak-code": ["Weak code", "Vājš kods", "Silpnas kodas"],
  tone: ["Interfering tone", "Traucējošs tonis", "Trikdžių tonas"],
  mains: ["50 Hz current", "50 Hz strāva", "50 Hz srovė"],
  impulses: ["Impulses", "Impulsi", "Impulsai"],
  "wheel-sensor": ["One speed sensor", "Viens ātruma devējs", "Vienas greičio jutiklis"],
  "wheel-sensors": ["Both speed sensors", "Abi ātruma devēji", "Abu greičio jutikliai"],
  "link-loss": ["Inputs lost", "Nav ieejas signālu", "Nėra įvesties signalų"],
  "pipe-rupture": ["Brake pipe burst", "Maģistrāles pārtrūkšana", "Vamzdyno trūkis"],
};
