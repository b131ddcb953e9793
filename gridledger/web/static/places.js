// The search box for places, and regions by name.

import { regionAddress, regionLink, visit } from "./address.js";
import { html } from "./dom.js";
import { ask } from "./server.js";

const PAUSE_MS = 150;
let names = new Map();
let pause = null;

export const learnNames = (regions) =>
  (names = new Map(regions.map((row) => [row.region, row.name])));

export const nameOf = (code) => (names.get(code) === code ? null : names.get(code));

/** A link to a region, with its name beside the code. */
export const namedLink = (code, ...more) => [
  regionLink(code, ...more),
  nameOf(code) && html("span", { class: "name", title: nameOf(code) }, ` ${nameOf(code)}`),
];

/** Fill the list of suggestions as the text in an input changes. */
export function suggest({ target: { value } }) {
  clearTimeout(pause);
  pause = setTimeout(async () => {
    const found = await ask("places", { text: value }).catch(() => []);
    const option = ({ place, region }) =>
      html("option", { value: place }, nameOf(region) ?? region);
    const options = found.filter(({ kind }) => kind !== "zip").map(option);
    document.querySelector("#places").replaceChildren(...options);
  }, PAUSE_MS);
}

const box = document.querySelector("#place");
box.addEventListener("input", suggest);
box.form.addEventListener("submit", (event) => {
  event.preventDefault();
  visit(regionAddress(box.value.trim()));
  box.form.reset();
});
