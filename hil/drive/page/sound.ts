import type { AspectName } from "../../../host/formats/names.js";
import type { DriveView } from "../view.js";

const FADE_SECONDS: number = 0.02;
const CHIME_DECAY_SECONDS: number = 0.15;
const LOUDNESS: number = 0.08;

type Voices = Record<"whistle" | "horn" | "chime" | "engine", AudioParam>;

/** A chord that sounds for ever behind a gain, which is returned at zero. */
function voice(context: AudioContext, type: OscillatorType, ...pitchesHz: number[]): AudioParam {
  const gate = new GainNode(context, { gain: 0 });
  gate.connect(context.destination);
  for (const frequency of pitchesHz) {
    const oscillator = new OscillatorNode(context, { type, frequency });
    oscillator.connect(gate);
    oscillator.start();
  }
  return gate.gain;
}

/** The whistle, the chime, the horn and the engine, all synthesised. Browsers allow sound only after a key or a tap. */
export class Sound {
  wanted: boolean = true;
  private audio: { context: AudioContext; voices: Voices } | undefined;
  private aspect: AspectName | undefined;

  constructor() {
    for (const event of ["keydown", "pointerup"]) window.addEventListener(event, () => this.start());
  }

  toggle(): void {
    this.wanted = !this.wanted;
  }

  show({ cab, controls }: DriveView): void {
    this.level("whistle", cab.whistle ? 1 : 0);
    this.level("horn", controls.horn ? 1 : 0);
    this.level("engine", cab.tractionCut ? 0 : Math.max(0, controls.controller) / 16);
    if (this.aspect && this.aspect !== cab.aspect) this.chime();
    this.aspect = cab.aspect;
  }

  blank(): void {
    for (const name of ["whistle", "horn", "engine"] as const) this.level(name, 0);
    this.aspect = undefined;
  }

  private start(): void {
    const context = this.audio?.context ?? new AudioContext();
    this.audio ??= {
      context,
      voices: {
        whistle: voice(context, "triangle", 1850, 1868),
        horn: voice(context, "sawtooth", 370, 466),
        chime: voice(context, "sine", 880, 1320),
        engine: voice(context, "triangle", 55, 84),
      },
    };
    void context.resume();
  }

  private level(name: keyof Voices, share: number): void {
    this.audio?.voices[name].setTargetAtTime(
      this.wanted ? share * LOUDNESS : 0,
      this.audio.context.currentTime,
      FADE_SECONDS,
    );
  }

  private chime(): void {
    if (!this.audio || !this.wanted) return;
    const { currentTime } = this.audio.context;
    this.audio.voices.chime
      .setValueAtTime(2 * LOUDNESS, currentTime)
      .setTargetAtTime(0, currentTime, CHIME_DECAY_SECONDS);
  }
}
