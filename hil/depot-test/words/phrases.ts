// What the checks say, in Latvian and Lithuanian. Model-translated. `{a}` stands for a number or another phrase.
// A phrase that is put into another keeps its form, so the sentences avoid the cases that would change it.

export type Phrase = readonly [english: string, latvian: string, lithuanian: string];

const NAMES: readonly Phrase[] = [
  ["no aspect from {a}", "rādījuma nav, ja signāls ir {a}", "rodmens nėra, kai signalas yra {a}"],
  [
    "{a} and a chime when the code is lost after {b}",
    "kods pazūd: {b} → {a}, ar skaņas signālu",
    "kodas dingsta: {b} → {a}, su garso signalu",
  ],
  [
    "the protective code does not lift red",
    "aizsargkods neatceļ sarkano uguni",
    "apsauginis kodas nepanaikina raudono žiburio",
  ],
  [
    "the white button and the handle change red to white",
    "baltās uguns poga ar rokturi nomaina sarkano uguni pret balto",
    "balto žiburio mygtukas su rankena pakeičia raudoną žiburį baltu",
  ],
  [
    "the uncoded button gives white the line's speed, until a code comes",
    "nekodēta iecirkņa poga ar balto uguni atļauj līnijas ātrumu, līdz pienāk kods",
    "nekoduojamo ruožo mygtukas esant baltam žiburiui leidžia linijos greitį, kol atsiranda kodas",
  ],
  ["the speed is measured", "ātrums tiek mērīts", "greitis matuojamas"],
  [
    "a silent sensor channel {a} is shown, and the other gives the speed",
    "devēja kanāla {a} atteice ir parādīta, un ātrumu dod otrs kanāls",
    "jutiklio kanalo {a} gedimas parodomas, o greitį teikia kitas kanalas",
  ],
  [
    "each aspect has its limit",
    "katram rādījumam ir savs ātruma ierobežojums",
    "kiekvienas rodmuo turi savo greičio ribą",
  ],
  [
    "overspeed warns, whistles and brakes",
    "ātruma pārsniegšana: brīdinājums, svilpe un bremzēšana",
    "greičio viršijimas: įspėjimas, švilpukas ir stabdymas",
  ],
  [
    "shunting mode begins at standstill only, and shows white",
    "manevru režīms sākas tikai stāvot un rāda balto uguni",
    "manevravimo režimas įsijungia tik stovint ir rodo baltą žiburį",
  ],
  [
    "wrong-track mode has its limits",
    "braukšanai pa nepareizo ceļu ir savi ierobežojumi",
    "važiavimas netaisyklinguoju keliu turi savo ribas",
  ],
  [
    "degraded mode has its own limit, and none by aspect",
    "bojājuma režīmam ir savs ierobežojums, kas nav atkarīgs no rādījuma",
    "gedimo režimas turi savo ribą, nepriklausančią nuo rodmens",
  ],
  [
    "a check in {a} s on {b} in a station, answered",
    "modrības pārbaude stacijā pēc {a} s, rādījums {b}; atbildēta",
    "budrumo patikra stotyje po {a} s, rodmuo {b}; atsakyta",
  ],
  [
    "a check in {a} s on {b}, answered",
    "modrības pārbaude pēc {a} s, rādījums {b}; atbildēta",
    "budrumo patikra po {a} s, rodmuo {b}; atsakyta",
  ],
  [
    "a stricter aspect asks for an answer on the move only",
    "stingrāks rādījums prasa atbildi tikai kustībā",
    "griežtesnis rodmuo reikalauja atsakymo tik važiuojant",
  ],
  [
    "a handle held down is shown as stuck, answers nothing, and the brake follows",
    "nospiests turēts rokturis ir parādīts kā iestrēdzis, nav atbilde, un seko bremzēšana",
    "laikoma nuspausta rankena rodoma kaip užstrigusi, nelaikoma atsakymu, ir stabdoma",
  ],
  [
    "an alertness monitor pauses the checks, and starts one for a drowsy driver",
    "modrības kontroles ierīce aptur pārbaudes un sāk pārbaudi, ja mašīnists ir miegains",
    "budrumo stebėjimo įtaisas pristabdo patikras ir pradeda patikrą, jei mašinistas mieguistas",
  ],
  [
    "the emergency button brakes, until the key is turned off and on at standstill",
    "avārijas poga bremzē, līdz stāvot izslēdz un ieslēdz atslēgu",
    "avarinis mygtukas stabdo, kol stovint raktas išjungiamas ir įjungiamas",
  ],
  ["{a} brakes", "{a} izraisa bremzēšanu", "{a} sukelia stabdymą"],
  [
    "{a} does not brake a trailing cab",
    "{a} neizraisa bremzēšanu stūmēja vai otrās lokomotīves kabīnē",
    "{a} nesukelia stabdymo stumtuvo ar antrojo lokomotyvo kabinoje",
  ],
  [
    "{a} does not brake a hauled cab",
    "{a} neizraisa bremzēšanu velkamā kabīnē",
    "{a} nesukelia stabdymo velkamoje kabinoje",
  ],
  ["rolling with no traction", "ripošana bez vilces", "riedėjimas be traukos"],
  ["moving against the reverser", "kustība pretēji reversoram", "judėjimas priešinga reversoriui kryptimi"],
  ["moving with the key off", "kustība ar izslēgtu EPV", "važiavimas išjungus EOV"],
  ["both speed sensors falling silent", "abu ātruma devēju atteice", "abiejų greičio jutiklių gedimas"],
  [
    "a fall of {a} in the brake pipe is shown, and cuts traction",
    "spiediena kritums bremžu maģistrālē par {a} ir parādīts un atslēdz vilci",
    "slėgio kritimas stabdžių vamzdyne {a} parodomas ir išjungia trauką",
  ],
  [
    "a short loss of the link is ridden through, and a long one latches the brake",
    "īss sakaru pārtraukums netraucē, bet ilgs izraisa bremzēšanu",
    "trumpas ryšio dingimas netrukdo, o ilgas sukelia stabdymą",
  ],
];

const MOMENTS: readonly Phrase[] = [
  ["before", "pirms tam", "prieš tai"],
  ["then", "pēc tam", "po to"],
  ["running", "braucot", "važiuojant"],
  ["moving", "kustībā", "važiuojant"],
  ["on the move", "kustībā", "važiuojant"],
  ["at standstill", "stāvot", "stovint"],
  ["on the way", "pārejā", "perėjimo metu"],
  ["with the change", "mainoties rādījumam", "keičiantis rodmeniui"],
  ["pressed", "poga nospiesta", "mygtukas nuspaustas"],
  ["the button alone", "tikai poga", "tik mygtukas"],
  ["both", "poga ar rokturi", "mygtukas su rankena"],
  ["handle pressed", "rokturis nospiests", "rankena nuspausta"],
  ["handle held", "rokturis turēts", "rankena laikoma"],
  ["key off", "EPV izslēgts", "EOV išjungtas"],
  ["key off and on", "atslēga izslēgta un ieslēgta", "raktas išjungtas ir įjungtas"],
  ["no pulses", "impulsu nav", "impulsų nėra"],
  ["speed shown", "rādītais ātrums", "rodomas greitis"],
  ["awake", "možs", "budrus"],
  ["drowsy", "miegains", "mieguistas"],
  ["back under", "atkal zem ierobežojuma", "vėl žemiau ribos"],
  ["over again", "atkal virs ierobežojuma", "vėl virš ribos"],
  ["after a code", "pēc koda", "po kodo"],
  ["after the fall", "pēc krituma", "po kritimo"],
  ["after the lamp", "pēc brīdinājuma", "po įspėjimo"],
  ["after the whistle", "pēc svilpes", "po švilpuko"],
  ["after {a} of silence", "pēc {a} pārtraukuma", "po {a} pertrūkio"],
  ["on green after red", "zaļš pēc sarkanā", "žalias po raudono"],
  ["from {a} km/h", "no {a} km/h", "nuo {a} km/h"],
  ["from {a}", "pirms tam {a}", "prieš tai {a}"],
  ["on {a}", "rādījums {a}", "rodmuo {a}"],
  ["{a} under", "{a} zem ierobežojuma", "{a} žemiau ribos"],
  ["{a} over", "{a} virs ierobežojuma", "{a} virš ribos"],
  ["{a} at standstill", "stāvot {a}", "stovint {a}"],
  ["{a} on the move", "kustībā {a}", "važiuojant {a}"],
];

const STATES: readonly Phrase[] = [
  ["green", "zaļš", "žalias"],
  ["yellow", "dzeltens", "geltonas"],
  ["red-yellow", "dzeltens ar sarkanu", "geltonas ir raudonas"],
  ["red", "sarkans", "raudonas"],
  ["white", "balts", "baltas"],
  ["protective code", "aizsargkods", "apsauginis kodas"],
  ["{a} code", "kods „{a}”", "kodas „{a}“"],
  ["no other aspect", "cita rādījuma nav", "kito rodmens nėra"],
  ["brake on", "bremzē", "stabdoma"],
  ["brake off", "nebremzē", "nestabdoma"],
  ["whistle on", "svilpe skan", "švilpukas švilpia"],
  ["whistle off", "svilpe klusē", "švilpukas tyli"],
  ["warning on", "brīdinājums deg", "įspėjimas šviečia"],
  ["warning off", "brīdinājums nedeg", "įspėjimas nešviečia"],
  ["fault on", "bojājuma lampa deg", "gedimo lemputė šviečia"],
  ["fault off", "bojājuma lampa nedeg", "gedimo lemputė nešviečia"],
  ["chime on", "skaņas signāls skan", "garso signalas skamba"],
  ["chime off", "skaņas signāls klusē", "garso signalas tyli"],
  ["traction cut", "vilce atslēgta", "trauka išjungta"],
  ["traction allowed", "vilce atļauta", "trauka leidžiama"],
  ["limit {a}", "ierobežojums {a}", "riba {a}"],
  ["held", "saglabājās", "išliko"],
  ["still {a}", "joprojām {a}", "vis dar {a}"],
  ["{a} at once", "{a} uzreiz", "{a} iš karto"],
  ["{a} after {b} s", "{a} pēc {b} s", "{a} po {b} s"],
  ["{a} at {b} s", "{a} pēc {b} s", "{a} po {b} s"],
  ["{a} for {b} s", "{a} {b} s ilgi", "{a} {b} s"],
];

const REASONS: readonly Phrase[] = [
  ["{a}: expected {b}, measured {c}", "{a}: jābūt {b}; izmērīts {c}", "{a}: turi būti {b}; išmatuota {c}"],
  ["while getting ready, {a}", "sagatavošanās laikā {a}", "ruošiantis {a}"],
  ["the lamp does not show {a}", "neiedegas rādījums {a}", "neužsidega rodmuo {a}"],
  ["the speed does not fall to 0", "ātrums nenokrīt līdz 0", "greitis nenukrenta iki 0"],
  [
    "the brake or the whistle does not release",
    "bremzes neatlaižas vai svilpe neapklust",
    "stabdžiai neatsileidžia arba švilpukas nenutyla",
  ],
  ["the link to the unit was lost", "zuda sakari ar ierīci", "dingo ryšys su įrenginiu"],
  ["the unit stopped answering", "ierīce vairs neatbildēja", "įrenginys nustojo atsakinėti"],
  ["the test was interrupted", "pārbaude tika pārtraukta", "patikra buvo nutraukta"],
  ["the board has no {a} switch", "platei nav slēdža {a}", "plokštė neturi jungiklio {a}"],
];

/** The first that fits is taken, so the joining of two phrases by a comma comes last. */
export const PHRASES: readonly Phrase[] = [
  ...REASONS,
  ...NAMES,
  ...STATES,
  ...MOMENTS,
  ["{a}, {b}", "{a}, {b}", "{a}, {b}"],
];
