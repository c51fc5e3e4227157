import { html, setAttribute, setText } from "../../../host/unit/display/page/dom.js";
import { say } from "../../../host/unit/display/page/language.js";
import { MODE_WORDS, type Phrase, WORDS } from "../../../host/unit/display/page/words.js";
import { NOTCHES } from "../../train/train.js";
import { type ButtonName, FAULT_SWITCHES, type StepName } from "../actions.js";
import type { DriveView } from "../view.js";
import { Controls } from "./controls.js";
import type { Sound } from "./sound.js";
import { DRIVE_WORDS, SWITCH_WORDS } from "./words.js";

const GAUGE_KPA: number = 600;
const REVERSER_WORDS: readonly Phrase[] = [DRIVE_WORDS.back, DRIVE_WORDS.neutral, DRIVE_WORDS.forward];

/** A reading in words, and as a share of its bar. */
type Reading = [text: string, share: number];

function onOrOff(on: boolean): Phrase {
  return on ? DRIVE_WORDS.on : DRIVE_WORDS.off;
}

function pressure(kpa: number): Reading {
  return [`${kpa} kPa`, kpa / GAUGE_KPA];
}

/** The driver's desk and the fault switches. Each shows what the simulator reports, not what was last pressed. */
export class DeskPanel {
  readonly element: HTMLElement;
  readonly faultSwitches: HTMLElement;
  private readonly controls: Controls = new Controls();
  private readonly painters: ((view: DriveView) => void)[] = [];

  constructor(sound: Sound) {
    this.element = html("section", "desk", this.levers(), this.buttons(), this.selectors(sound));
    this.faultSwitches = html("section", "faults", html("h2", "label", say(DRIVE_WORDS.faults)), ...this.switches());
  }

  show(view: DriveView): void {
    setAttribute(this.element, "data-advice", view.cab.advice);
    for (const paint of this.painters) paint(view);
  }

  private levers(): HTMLElement {
    const notch = ({ controls }: DriveView): Reading => [
      String(controls.controller),
      Math.abs(controls.controller) / NOTCHES,
    ];
    const brake = ({ controls }: DriveView): Reading => [`${Math.round(controls.brake * 100)} %`, controls.brake];
    return html(
      "div",
      "levers",
      this.step("controller-down", "ArrowDown", DRIVE_WORDS.controller, DRIVE_WORDS.less),
      this.gauge("controller", DRIVE_WORDS.controller, notch),
      this.step("controller-up", "ArrowUp", DRIVE_WORDS.controller, DRIVE_WORDS.more),
      this.gauge("pipe", WORDS.pipe, (view) => pressure(view.brakePipeKpa)),
      this.step("brake-less", "ArrowLeft", DRIVE_WORDS.brakeValve, DRIVE_WORDS.less),
      this.gauge("brake-valve", DRIVE_WORDS.brakeValve, brake),
      this.step("brake-more", "ArrowRight", DRIVE_WORDS.brakeValve, DRIVE_WORDS.more),
      this.gauge("cylinder", WORDS.cylinder, (view) => pressure(view.brakeCylinderKpa)),
    );
  }

  private buttons(): HTMLElement {
    return html(
      "div",
      "buttons",
      this.button("handle", "Space", DRIVE_WORDS.handle),
      this.button("emergency", "KeyE", DRIVE_WORDS.emergency),
      this.button("horn", "KeyH", DRIVE_WORDS.horn),
      this.button("white", "KeyW", DRIVE_WORDS.white),
      this.button("uncoded", "KeyU", WORDS.uncoded),
    );
  }

  private selectors(sound: Sound): HTMLElement {
    const send = (name: StepName) => (): void => this.controls.send(name);
    return html(
      "div",
      "selectors",
      this.selector("key", "KeyK", send("key"), DRIVE_WORDS.key, (view) => onOrOff(view.controls.epvKey)),
      this.selector(
        "reverser",
        "KeyR",
        send("reverser"),
        DRIVE_WORDS.reverser,
        (view) => REVERSER_WORDS[view.controls.reverser + 1],
      ),
      this.selector("mode", "KeyM", send("mode"), WORDS.mode, (view) => MODE_WORDS[view.controls.mode]),
      this.selector("degraded", "KeyD", send("degraded"), DRIVE_WORDS.degraded, (view) =>
        onOrOff(view.controls.degraded),
      ),
      this.selector(
        "sound",
        "KeyS",
        () => sound.toggle(),
        DRIVE_WORDS.sound,
        () => onOrOff(sound.wanted),
      ),
    );
  }

  private switches(): HTMLElement[] {
    return FAULT_SWITCHES.map((fault, index): HTMLElement => {
      const binding = { code: `Digit${(index + 1) % 10}`, press: (): void => this.controls.send(fault) };
      const button = this.controls.button(fault, binding, say(SWITCH_WORDS[fault]));
      this.painters.push((view) => setAttribute(button, "aria-pressed", String(view.injected.includes(fault))));
      return button;
    });
  }

  private step(name: StepName, code: string, lever: Phrase, way: Phrase): HTMLElement {
    const button = this.controls.button(name, { code, repeats: true, press: (): void => this.controls.send(name) });
    button.ariaLabel = `${say(lever)}: ${say(way)}`;
    return button;
  }

  private gauge(name: string, label: Phrase, read: (view: DriveView) => Reading): HTMLElement {
    const [value, bar] = [html("span", "value"), html("span", "")];
    this.painters.push((view): void => {
      const [text, share] = read(view);
      setText(value, text);
      bar.style.width = `${Math.round(share * 100)}%`;
    });
    return html("div", `field ${name}`, html("span", "label", say(label)), value, html("span", "bar", bar));
  }

  private button(name: ButtonName, code: string, label: Phrase): HTMLElement {
    const press = (): void => this.controls.send(`${name}-down`);
    const release = (): void => this.controls.send(`${name}-up`);
    const button = this.controls.button(name, { code, press, release }, say(label));
    this.painters.push((view) => setAttribute(button, "aria-pressed", String(view.held.includes(name))));
    return button;
  }

  private selector(
    name: string,
    code: string,
    press: () => void,
    label: Phrase,
    read: (view: DriveView) => Phrase,
  ): HTMLElement {
    const position = html("strong", "");
    this.painters.push((view) => setText(position, say(read(view))));
    return this.controls.button(name, { code, press }, html("span", "", html("span", "label", say(label)), position));
  }
}
