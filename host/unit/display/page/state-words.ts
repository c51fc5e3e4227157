// The cab's words for why a limit holds and for the unit's passing states, model-translated like the rest.
import type { GuardReason } from "../../../formats/link/messages.js";
import type { LimitName, PlacingName, RoleName, StateName } from "../../../formats/names.js";
import type { Phrase } from "./words.js";

export const LIMIT_WORDS: Readonly<Record<LimitName, Phrase>> = {
  vehicle: ["Vehicle's top speed", "Konstruktīvais ātrums", "Konstrukcinis greitis"],
  line: ["Line speed", "Noteiktais ātrums", "Nustatytas greitis"],
  aspect: ["By the cab signal", "Pēc lokomotīves luksofora", "Pagal lokomotyvo šviesoforą"],
  shunting: ["Shunting", "Manevri", "Manevravimas"],
  "wrong-track": ["Wrong track", "Nepareizais ceļš", "Netaisyklingasis kelias"],
  degraded: ["Degraded mode", "Bojātas ierīces", "Sugedę įrenginiai"],
  reversing: ["Moving backwards", "Atpakaļgaita", "Atbulinė eiga"],
  "after-red": ["After red", "Pēc sarkanās uguns", "Po raudono signalo"],
  "block-after-red": ["Red in this block", "Blokposmā bija sarkana", "Ruože buvo raudonas"],
  "code-lost": ["Kept since the code was lost", "Saglabāts pēc koda zuduma", "Išlaikytas dingus kodui"],
  "pass-at-red": ["Passing red", "Garām sarkanai ugunij", "Pro raudoną signalą"],
  countdown: ["Kept until you slow down", "Līdz ātruma samazināšanai", "Kol sumažinsite greitį"],
  map: ["Speed limit", "Ātruma ierobežojums", "Greičio apribojimas"],
  restriction: ["Temporary restriction", "Pagaidu ierobežojums", "Laikinas apribojimas"],
  "limit-ahead": ["Braking for a limit", "Bremzēšana pirms ierobežojuma", "Stabdymas prieš apribojimą"],
  "signal-ahead": ["Braking for the signal", "Bremzēšana pirms luksofora", "Stabdymas prieš šviesoforą"],
};

export const STATE_WORDS: Readonly<Record<StateName, Phrase>> = {
  "mode-waiting": [
    "New mode waits for standstill",
    "Jaunais režīms gaida apstāšanos",
    "Naujas režimas laukia sustojimo",
  ],
  "pass-at-red": ["You may draw up or pass red", "Atļauts braukt garām sarkanai", "Leista važiuoti pro raudoną"],
  "free-start": ["You may start without power", "Atļauts sākt kustību bez vilces", "Leista pajudėti be traukos"],
  "wheel-slip": ["Wheel slips or slides", "Riteņi buksē vai slīd", "Ratai buksuoja arba slysta"],
  "traction-locked": [
    "Traction cut until the controller is at 0",
    "Vilce atslēgta, līdz kontrolieris ir uz 0",
    "Trauka išjungta, kol valdiklis nebus ties 0",
  ],
};

/** A leading cab is the usual one, and needs no words. */
export const ROLE_WORDS: Readonly<Record<RoleName, Phrase | undefined>> = {
  leading: undefined,
  trailing: [
    "Trailing cab: signals not supervised",
    "Otrā kabīne: signāli netiek kontrolēti",
    "Antroji kabina: signalai nekontroliuojami",
  ],
  hauled: ["Hauled cab: recording only", "Vilkta kabīne: tikai reģistrācija", "Velkama kabina: tik registruojama"],
};

export const PLACING_WORDS: Readonly<Record<PlacingName, Phrase | undefined>> = {
  known: undefined,
  "not-given": ["Position unknown: enter it", "Vieta nav zināma: ievadiet to", "Vieta nežinoma: įveskite ją"],
  unconfirmed: [
    "Position unknown: confirm it",
    "Vieta nav zināma: apstipriniet to",
    "Vieta nežinoma: patvirtinkite ją",
  ],
  "too-vague": [
    "Position unknown: error over 1 km",
    "Vieta nav zināma: kļūda virs 1 km",
    "Vieta nežinoma: paklaida viršija 1 km",
  ],
  "joints-disagree": [
    "Position unknown: the map disagrees",
    "Vieta nav zināma: nesakrīt ar karti",
    "Vieta nežinoma: nesutampa su žemėlapiu",
  ],
};

export const GUARD_WORDS: Readonly<Record<GuardReason, Phrase>> = {
  "emergency-button": [
    "Guard brakes: emergency button",
    "Sargs bremzē: avārijas poga",
    "Sargas stabdo: avarinis mygtukas",
  ],
  speed: ["Guard brakes: speed was wrong", "Sargs bremzē: kļūdains ātrums", "Sargas stabdo: klaidingas greitis"],
  overspeed: ["Guard brakes: overspeed", "Sargs bremzē: pārsniegts ātrums", "Sargas stabdo: viršytas greitis"],
  lamp: ["Guard brakes: lamp without code", "Sargs bremzē: uguns bez koda", "Sargas stabdo: signalas be kodo"],
};
