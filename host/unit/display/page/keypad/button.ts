import { html } from "../dom.js";

/** It gives the focus up again, since in the driven cab the space bar is the vigilance handle. */
export function button(name: string, press: () => void, ...children: (Node | string)[]): HTMLButtonElement {
  const element = html("button", "", ...children);
  element.name = name;
  element.addEventListener("click", (): void => {
    element.blur();
    press();
  });
  return element;
}
