import { describe, expect, it } from "vitest";
import { hostileEnding } from "../../interference/ending.js";
import { forgery } from "../../interference/forgery.js";
import { hostileEpisode, wrongSideLamp } from "../../interference/hostile.js";
import { aspects, listen } from "../../interference/listen.js";
import { Rail } from "../../interference/rail.js";

describe("hostile signals", () => {
  it.each([34326, 48939, 165086320, 165112144, 3002277])(
    "DEC-7: minute %i comes close, and misleads no lamp",
    (seed) => {
      const episode = hostileEpisode(seed);
      expect(wrongSideLamp(episode, listen(episode.rail))).toBeUndefined();
    },
  );

  it.each([
    ["a blind spot that hides half of a forged gap", 209643848],
    ["a gap that noise has forged", 209607813],
    ["a gap that loud tones have forged", 165095076],
    ["a yellow that was lost before anything looked for it", 209647104],
    ["a forged green that passes for KPT-5's", 209619248],
    ["a lone cycle that a sweeping tone has forged", 209611652],
    ["a lone cycle that a switching tone has completed", 3008886],
    ["forged yellows that overlap each other", 209652674],
    ["single pulses that come too fast", 209609955],
    ["a splash from a tone that sweeps past", 5020843],
    ["a forged cycle at another transmitter's beat", 5012391],
    ["a forged cycle in step, but of another shape", 5047139],
    ["a pulse that the next one follows too soon", 5049524],
    ["a train of pulses that begins in the lit code's step", 6015925],
    ["two impulses that are far apart", 6048639],
    ["an outline that impulses have made green", 3004284],
    ["a run of poor cycles under a train of pulses", 7028965],
    ["a run of cycles that each take a blind spot", 7031482],
    ["a weak pulse of a run that has lit no lamp", 209619918],
    ["a green that tones have made of a yellow", 163870478],
    ["a green that is far poorer than its run", 163881332],
    ["a yellow that a train of pulses has finished", 163911011],
    ["two greens whose second gaps were not seen", 10014482],
    ["a green under a switching tone", 6043300],
    ["a lone green under tones", 10000783],
    ["an outline on a rail that is not quiet", 163917816],
    ["the start of a train of pulses", 163928601],
    ["a train of pulses that the whitener has learnt", 10000350],
    ["yellows that noise makes of red-yellow's pulses", 20015355],
    ["short pulses at the protective code's rate", 163884075],
    ["impulses at that rate", 7001460],
    ["the harmonic of a swell that is clipped", 20034873],
    ["that harmonic under a switching tone", 163917052],
    ["that harmonic beside a yellow", 20029185],
  ])("DEC-7: %s misleads no lamp", (_, seed) => {
    const episode = hostileEpisode(seed);
    expect(wrongSideLamp(episode, listen(episode.rail))).toBeUndefined();
  });

  it.each([
    900038387, 900050080, 902036104, 902063007, 900001275, 900004168, 900008308, 900013018, 900014847, 900032739,
    900035599, 900035627, 900037726, 900040381, 900040469, 900043194, 900053055, 900060077, 900060424, 900061365,
    900062540, 900073878, 900076746, 900083194, 900092081, 900092365, 900095909, 900097169, 900097250, 900098455,
    901000334, 901001044, 901001121, 901004711, 901007533, 901007711, 901008494, 901011640, 901017071, 901017144,
    901023277, 901025739, 901026543, 901026789, 901027841, 901029278, 901030074, 901031212, 901032878, 901037459,
    901046618, 901050799, 901053965, 901054307, 901057785, 901061844, 901068914, 901069466, 901085831, 901088823,
    901092754, 901095969, 901096803, 901098261, 901098661, 901099789, 9850, 17288, 17718, 19639, 22855,
  ])("DEC-7: the attack on ending %i comes close, and misleads no lamp", (seed) => {
    const ending = hostileEnding(seed);
    expect(wrongSideLamp(ending, listen(ending.rail))).toBeUndefined();
  });

  it.each([159, 216, 251, 306, 343, 449, 509, 551, 605, 739, 7001, 13593, 15208, 16302, 17587, 20041, 26015, 29752])(
    "DEC-7: forgery %i is reported as no cycle",
    (seed) => {
      expect(listen(forgery(seed))).toEqual({ lamps: [], cycles: [] });
    },
  );

  it("DEC-7: the judge of those runs sees a lamp that is too permissive, or stays too long", () => {
    const episode = { rail: new Rail(60), before: "green", changeSeconds: 10, track: "yellow" };
    const judge = (...lamps) => wrongSideLamp(episode, { lamps: lamps.map(([t, aspect]) => ({ t, aspect })) })?.t;
    expect(judge([5, "green"], [16.4, "yellow"])).toBeUndefined();
    expect(judge([5, "green"], [16.6, "yellow"])).toBe(5);
    expect(judge([5, "green"], [15, "white"], [30, "green"], [36, "white"])).toBe(30);
  });

  it.each([2, 3, 4])("DEC-7: a KPT-7 yellow that is a perfect green in one cycle of %i stays yellow", (every) => {
    const edit = (keying, cycle) => (cycle % every === every - 1 ? [0, 350, 470, 710, 830, 1070] : keying);
    expect(aspects(listen(new Rail(18).code({ code: "yellow", kpt: "kpt-7", amps: 3, edit })))).toEqual(["yellow"]);
  });

  it.each([0.8, 0.93, 1.6])("DEC-7: two tones that beat every %f s are no code", (seconds) => {
    const rail = new Rail(15).tone({ hz: 25, amps: 2 }).tone({ hz: 25 + 1 / seconds, amps: 2 });
    expect(listen(rail)).toEqual({ lamps: [], cycles: [] });
  });

  it("DEC-7: spikes in green's rhythm are no code", () => {
    const rail = new Rail(15);
    for (let at = 0; at < 15; at += 1.6) for (const offset of [0, 0.47, 0.81]) rail.impulse(at + offset, 60, 20, 2);
    expect(listen(rail)).toEqual({ lamps: [], cycles: [] });
  });
});
