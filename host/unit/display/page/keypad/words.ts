// The keypad's words, model-translated like the cab's.
import type { DriverEntry, EntryKey } from "../../../../formats/config/entry.js";
import type { EntryStateName } from "../../../../formats/names.js";
import type { Phrase } from "../words.js";

export const ENTRY_WORDS = {
  open: ["Enter data", "Ievadīt datus", "Įvesti duomenis"],
  title: ["Touch what you want to change", "Pieskarieties tam, ko vēlaties mainīt", "Palieskite tai, ką norite keisti"],
  close: ["Close", "Aizvērt", "Uždaryti"],
  back: ["Back", "Atpakaļ", "Atgal"],
  review: ["Review", "Pārbaudīt", "Peržiūrėti"],
  ok: ["OK", "Labi", "Gerai"],
  erase: ["Erase", "Dzēst", "Trinti"],
  space: ["Space", "Atstarpe", "Tarpas"],
  letters: ["Letters", "Burti", "Raidės"],
  check: ["Check the entry", "Pārbaudiet ievadītos datus", "Patikrinkite įvestus duomenis"],
  confirm: [
    "To confirm the entry, press the vigilance handle",
    "Lai apstiprinātu, nospiediet modrības rokturi",
    "Norėdami patvirtinti, paspauskite budrumo rankenėlę",
  ],
  confirmPlace: ["Confirm or correct", "Apstipriniet vai labojiet", "Patvirtinkite arba pataisykite"],
  offTrack: ["The kilometre is not on this track", "Šajā ceļā nav šāda kilometra", "Šiame kelyje tokio kilometro nėra"],
  notSent: ["The unit did not get the entry", "Ierīce datus nesaņēma", "Įrenginys duomenų negavo"],
} as const satisfies Record<string, Phrase>;

export const KEY_WORDS: Readonly<Record<EntryKey, Phrase>> = {
  "driver.id": ["Staff number", "Tabeles numurs", "Tabelio numeris"],
  "driver.name": ["Surname", "Uzvārds", "Pavardė"],
  "train.number": ["Train number", "Vilciena numurs", "Traukinio numeris"],
  "train.kind": ["Kind of train", "Vilciena veids", "Traukinio rūšis"],
  "train.length_m": ["Train length", "Vilciena garums", "Traukinio ilgis"],
  "train.line_speed_kmh": ["Line speed", "Noteiktais ātrums", "Nustatytas greitis"],
  "brakes.force_tf_per_100t": ["Brake force", "Bremžu spēks", "Stabdymo jėga"],
  "vehicle.role": ["This cab", "Šī kabīne", "Ši kabina"],
  rulebook: ["Rulebook", "Noteikumi", "Taisyklės"],
  "train.track": ["Track", "Ceļš", "Kelias"],
  "train.direction": ["Kilometres ahead", "Kilometri uz priekšu", "Kilometrai pirmyn"],
  "train.start_km": ["The cab stands at", "Kabīne atrodas", "Kabina stovi ties"],
};

export type Choice = NonNullable<DriverEntry["train.kind" | "vehicle.role" | "rulebook" | "train.direction"]>;

export const CHOICE_WORDS: Readonly<Record<Choice, Phrase>> = {
  passenger: ["Passenger", "Pasažieru", "Keleivinis"],
  freight: ["Freight", "Kravas", "Prekinis"],
  leading: ["Leading", "Vadošā", "Vedančioji"],
  trailing: ["Trailing or banking", "Otrā vai stūmējs", "Antroji ar stumtuvas"],
  hauled: ["Hauled", "Tiek vilkta", "Velkama"],
  lt: ["Lithuania", "Lietuva", "Lietuva"],
  lv: ["Latvia", "Latvija", "Latvija"],
  increasing: ["Increasing", "Pieaug", "Didėja"],
  decreasing: ["Decreasing", "Samazinās", "Mažėja"],
};

export const ENTRY_NEWS_WORDS: Readonly<Partial<Record<EntryStateName, Phrase>>> = {
  taken: ["Entry taken", "Dati pieņemti", "Duomenys priimti"],
  lapsed: [
    "Entry not taken: no handle in time",
    "Dati nav pieņemti: rokturis nav nospiests laikā",
    "Duomenys nepriimti: rankenėlė nepaspausta laiku",
  ],
  moving: [
    "Entry not taken: stand still first",
    "Dati nav pieņemti: vispirms apstājieties",
    "Duomenys nepriimti: pirmiausia sustokite",
  ],
  unfit: [
    "Entry not taken: a value is out of range",
    "Dati nav pieņemti: nederīga vērtība",
    "Duomenys nepriimti: netinkama reikšmė",
  ],
};
