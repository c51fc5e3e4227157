// The script of the fleet page: it sorts and filters the list of trips. The choice is kept in the page's address, so it
// is still there when the reader comes back from a report.
import { html } from "../page/html.js";
import { type Choice, choose, type ListData, ROWS_AT_A_TIME, shownLine, tripRow } from "./trip-list.js";

const ADDRESS_MARK: string = "#trips?";

function one<Found extends HTMLElement>(selector: string): Found {
  return document.querySelector(selector) as Found;
}

const data: ListData = JSON.parse(one("#trips-data").textContent ?? "");
const form: HTMLFormElement = one("#trips form");
const fields: HTMLInputElement[] = [...form.querySelectorAll<HTMLInputElement>("[name]")];
let shown: number = ROWS_AT_A_TIME;

function choice(): Choice {
  return Object.fromEntries(fields.filter(({ value }) => value).map(({ name, value }) => [name, value]));
}

function draw(): void {
  const trips = choose(data, choice());
  one("#trips tbody").innerHTML = html`${trips.slice(0, shown).map((trip) => tripRow(trip, data))}`.markup;
  for (const field of fields) field.parentElement?.classList.toggle("set", field.value !== "");
  one("#shown").textContent = shownLine(data, shown, trips.length);
  one("#more").hidden = shown >= trips.length;
  one("#none").hidden = trips.length > 0;
}

function apply(): void {
  shown = ROWS_AT_A_TIME;
  history.replaceState(null, "", `${ADDRESS_MARK}${new URLSearchParams(choice())}`);
  draw();
}

function set(chosen: URLSearchParams): void {
  for (const field of fields) field.value = chosen.get(field.name) ?? "";
  apply();
}

/** Links such as `#trips?finding=brake` choose trips. */
function followAddress(): void {
  if (!location.hash.startsWith(ADDRESS_MARK)) return;
  set(new URLSearchParams(location.hash.slice(ADDRESS_MARK.length)));
  one("#trips").scrollIntoView();
}

form.onchange = apply;
form.onsubmit = (event) => event.preventDefault();
one("#reset").onclick = () => set(new URLSearchParams());
one("#more").onclick = () => {
  shown *= 2;
  draw();
};
for (const heading of document.querySelectorAll<HTMLElement>("[data-order]")) {
  heading.onclick = () => {
    const order = one<HTMLSelectElement>("[name=order]");
    const wanted = heading.dataset.order as string;
    order.value = wanted === "newest" && order.value === wanted ? "oldest" : wanted;
    apply();
  };
}
// A link to the address that the page already has changes nothing, and must still lead to the list.
document.onclick = ({ target }) => {
  if ((target as Element).closest("a")?.href === location.href) followAddress();
};
addEventListener("hashchange", followAddress);
followAddress();
