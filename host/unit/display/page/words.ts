// The cab's words. The Latvian and Lithuanian are model-translated, with the terms of Cabinet regulation 724 and
// instruction D-3.1./369-2012, and of the on-board annex of 292/LG, wherever those have one.
import type { AdviceName, AspectName, FaultName, ModeName, ReasonName } from "../../../formats/names.js";

export type Phrase = readonly [english: string, latvian: string, lithuanian: string];

export const WORDS = {
  noData: ["No data", "Nav datu", "Nėra duomenų"],
  noDataAdvice: [
    "Do not rely on this display. It returns by itself when the unit is heard again.",
    "Nepaļaujieties uz šo displeju. Rādījumi atjaunosies, tiklīdz ierīce atkal sūtīs datus.",
    "Nesivadovaukite šiuo ekranu. Rodmenys atsinaujins, kai įrenginys vėl siųs duomenis.",
  ],
  cabSignal: ["Cab signal", "Lokomotīves luksofors", "Lokomotyvo šviesoforas"],
  speed: ["Speed", "Ātrums", "Greitis"],
  backwards: ["Backwards", "Atpakaļgaita", "Atbuline eiga"],
  permitted: ["Permitted speed", "Atļautais ātrums", "Leistinas greitis"],
  target: ["Next target", "Mērķa ātrums", "Tikslinis greitis"],
  advice: ["Driver's next action", "Mašīnista rīcība", "Mašinisto veiksmai"],
  warning: ["Warning", "Brīdinājums", "Perspėjimas"],
  whistle: ["Whistle", "EPV svilpe", "EOV švilpukas"],
  brake: ["Brake", "Bremzes", "Stabdžiai"],
  heldAtStart: ["Held after start-up", "Bremzēts pēc ieslēgšanas", "Stabdoma po įjungimo"],
  tractionCut: ["Traction cut", "Vilce atslēgta", "Trauka išjungta"],
  degraded: ["Degraded: safety devices faulty", "Bojātas drošības ierīces", "Sugedę saugos įrenginiai"],
  uncoded: ["Uncoded line", "Nekodēts iecirknis", "Nekoduojamas ruožas"],
  train: ["Train", "Vilciens", "Traukinys"],
  vehicle: ["Vehicle", "Vilces līdzeklis", "Riedmuo"],
  driver: ["Driver", "Mašīnists", "Mašinistas"],
  track: ["Track", "Ceļš", "Kelias"],
  km: ["Kilometre", "Kilometrs", "Kilometras"],
  picket: ["Picket", "Pikets", "Piketas"],
  error: ["Within", "Kļūda", "Paklaida"],
  time: ["Local time", "Vietējais laiks", "Vietos laikas"],
  carrier: ["Code carrier", "Koda frekvence", "Kodo dažnis"],
  signal: ["Signal", "Luksofors", "Šviesoforas"],
  nextSignal: ["Next signal", "Nākamais luksofors", "Kitas šviesoforas"],
  limitsAhead: ["Limits ahead", "Ierobežojumi priekšā", "Apribojimai priekyje"],
  temporary: ["Temporary", "Pagaidu", "Laikinas"],
  pipe: ["Brake pipe", "Bremžu maģistrāle", "Stabdžių vamzdynas"],
  cylinder: ["Brake cylinder", "Bremžu cilindrs", "Stabdžių cilindras"],
  day: ["Day", "Diena", "Diena"],
  night: ["Night", "Nakts", "Naktis"],
  mode: ["Mode", "Režīms", "Režimas"],
} as const satisfies Record<string, Phrase>;

export const ASPECT_WORDS: Readonly<Record<AspectName, Phrase>> = {
  green: ["Green", "Zaļa", "Žalias"],
  yellow: ["Yellow", "Dzeltena", "Geltonas"],
  "red-yellow": ["Red-yellow", "Dzeltena ar sarkanu", "Geltonas ir raudonas"],
  red: ["Red", "Sarkana", "Raudonas"],
  white: ["White", "Balta", "Baltas"],
};

export const MODE_WORDS: Readonly<Record<ModeName, Phrase>> = {
  train: ["Train", "Vilciena", "Traukinio"],
  shunting: ["Shunting", "Manevru", "Manevravimo"],
  "wrong-track": ["Wrong track", "Nepareizais ceļš", "Netaisyklingasis kelias"],
};

export const REASON_WORDS: Readonly<Record<ReasonName, Phrase>> = {
  overspeed: ["Overspeed", "Pārsniegts ātrums", "Viršytas greitis"],
  vigilance: ["Vigilance check", "Modrības pārbaude", "Budrumo patikra"],
  rollaway: ["Rollaway", "Aizripošana", "Savaiminis važiavimas"],
  "emergency-button": ["Emergency button", "Pēkšņās bremzēšanas poga", "Avarinio stabdymo mygtukas"],
  "key-off": ["EPV key off", "EPV izslēgts", "EOV išjungtas"],
  fault: ["Fault", "Bojājums", "Gedimas"],
  "near-limit": ["Near the limit", "Tuvu atļautajam ātrumam", "Artimas leistinam greitis"],
};

export const FAULT_WORDS: Readonly<Record<FaultName, Phrase>> = {
  "handle-stuck": ["Handle stuck", "Iestrēdzis modrības rokturis", "Įstrigo budrumo rankenėlė"],
  "brake-pipe": [
    "Brake pipe may be ruptured",
    "Iespējama bremžu maģistrāles pārtrūkšana",
    "Galimas stabdžių vamzdyno trūkis",
  ],
  "off-map": ["Off the map", "Ārpus kartes", "Už žemėlapio ribų"],
  "speed-sensor": ["Speed sensor fault", "Ātruma devēja bojājums", "Greičio jutiklio gedimas"],
  link: ["Inputs lost", "Nav ieejas signālu", "Nėra įvesties signalų"],
  recorder: ["Not recording", "Nenotiek reģistrācija", "Duomenys neregistruojami"],
  "saved-state": [
    "The saved state is lost: check the signal and the position",
    "Saglabātais stāvoklis zudis: pārbaudiet signālu un atrašanās vietu",
    "Išsaugota būsena prarasta: patikrinkite signalą ir vietą",
  ],
  "speed-disagreement": [
    "Speed sensors disagree",
    "Ātruma devēju rādījumi nesakrīt",
    "Greičio jutiklių rodmenys nesutampa",
  ],
  "self-test": ["Self-test failed", "Pašpārbaude neizdevās", "Savitikra nepavyko"],
  restart: ["Restarted", "Notikusi pārstartēšana", "Paleista iš naujo"],
  satellites: ["Satellite fixes set aside", "Satelītu dati netiek izmantoti", "Palydovų duomenys nenaudojami"],
  core: ["Core stopped", "Kodols apstājies", "Branduolys sustojo"],
};

export const ADVICE_WORDS: Readonly<Record<AdviceName, Phrase>> = {
  none: ["–", "–", "–"],
  "prepare-to-stop": ["Be ready to stop", "Esiet gatavi apstāties", "Būkite pasirengę sustoti"],
  "controller-to-zero": ["Put the controller to 0", "Pārslēdziet kontrolieri uz 0", "Nustatykite valdiklį į 0"],
  "stop-to-change-mode": [
    "The mode changes at standstill",
    "Režīms mainīsies pēc apstāšanās",
    "Režimas pasikeis sustojus",
  ],
  "ask-to-pass": [
    "To draw up or pass: white button and handle",
    "Lai piebrauktu vai pabrauktu garām: baltā poga un rokturis",
    "Privažiuoti ar pravažiuoti: baltas mygtukas ir rankenėlė",
  ],
  "prepare-to-brake": ["Prepare to brake", "Gatavojieties bremzēt", "Pasiruoškite stabdyti"],
  "release-handle": ["Let go of the vigilance handle", "Atlaidiet modrības rokturi", "Atleiskite budrumo rankenėlę"],
  "check-brake-pipe": ["Check the brake pipe", "Pārbaudiet bremžu maģistrāli", "Patikrinkite stabdžių vamzdyną"],
  "turn-key-on": ["Turn the EPV key on", "Ieslēdziet EPV ar atslēgu", "Įjunkite EOV raktu"],
  "press-handle": ["Press the vigilance handle", "Nospiediet modrības rokturi", "Paspauskite budrumo rankenėlę"],
  "reduce-speed": ["Brake now: reduce speed", "Bremzējiet: samaziniet ātrumu", "Stabdykite: sumažinkite greitį"],
  "cycle-key": [
    "To release the brake, turn the EPV key off and on",
    "Lai atlaistu bremzes, izslēdziet un ieslēdziet EPV",
    "Stabdžiams atleisti išjunkite ir įjunkite EOV",
  ],
  "wait-for-standstill": [
    "Wait until the train stands",
    "Gaidiet, līdz vilciens apstājas",
    "Palaukite, kol traukinys sustos",
  ],
  "wait-for-fault-to-clear": [
    "The brake stays on until the fault is cleared",
    "Bremzes nevar atlaist, kamēr bojājums nav novērsts",
    "Stabdžių negalima atleisti, kol nepašalintas gedimas",
  ],
};
