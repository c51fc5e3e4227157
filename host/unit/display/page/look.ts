// The day and the night look. The choice is `?look=`, else the one last made in this browser.
import { html } from "./dom.js";
import { say } from "./language.js";
import { recall, remember } from "./storage.js";
import { WORDS } from "./words.js";

/** A link that switches between the two without loading the page again. */
export function lookLink(): HTMLElement {
  const link = html("a", "look");
  const take = (night: boolean): void => {
    document.documentElement.dataset.look = night ? "night" : "day";
    link.textContent = say(night ? WORDS.day : WORDS.night);
    remember("look", night ? "night" : "day");
    link.href = night ? "?look=day" : "?look=night";
  };
  take((new URLSearchParams(location.search).get("look") ?? recall("look")[0]) === "night");
  link.addEventListener("click", (event): void => {
    event.preventDefault();
    take(document.documentElement.dataset.look !== "night");
  });
  return link;
}
