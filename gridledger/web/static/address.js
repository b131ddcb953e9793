// The address holds the whole state of a view, so any view can be shared.

import { html } from "./dom.js";

// Browsers refuse a flood of changes to the address, as from a key held down on the slider.
const PAUSE_MS = 150;
let address = new URL(location.href);
let pause = null;

addEventListener("popstate", () => (address = new URL(location.href)));

export const parameter = (name) => address.searchParams.get(name);

function changed(changes) {
  const url = new URL(address);
  for (const [name, value] of Object.entries(changes)) {
    if (value == null) url.searchParams.delete(name);
    else url.searchParams.set(name, value);
  }
  url.search = url.search.replaceAll("%3A", ":");
  return url;
}

function write() {
  if (pause || address.href === location.href) return;
  history.replaceState(null, "", address);
  pause = setTimeout(() => {
    pause = null;
    write();
  }, PAUSE_MS);
}

/** Record a change that the page has already drawn. A null value removes the parameter. */
export function remember(changes) {
  address = changed(changes);
  write();
}

/** Show another view, as a new step in the history. */
export function visit(url) {
  history.pushState(null, "", url);
  dispatchEvent(new PopStateEvent("popstate"));
}

export const visitWith = (changes) => visit(changed(changes));

/** The address of a region's page, which keeps this view's pollutant, clock and period. */
export function regionAddress(code, more = {}) {
  const kept = ["pollutant", "factors", "clock", "days", "start", "end"].map((name) => [
    name,
    parameter(name),
  ]);
  const query = new URLSearchParams(
    Object.entries({ ...Object.fromEntries(kept), ...more }).filter(([, text]) => text),
  );
  return `/regions/${encodeURIComponent(code)}${query.size ? `?${query}` : ""}`;
}

export const regionLink = (code, more, section = "") =>
  html("a", { href: regionAddress(code, more) + section, "data-page": true }, code);
