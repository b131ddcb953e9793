// The colour scale of intensity, and its key.

import { html } from "./dom.js";

/** The colour `share` (0 to 1) of the way along `stops`, and whether white text suits it. */
export function blend(stops, share) {
  const place = Math.min(Math.max(share, 0), 1) * (stops.length - 1);
  const low = Math.min(Math.floor(place), stops.length - 2);
  const channel = (colour, at) => parseInt(colour.slice(at, at + 2), 16);
  const [red, green, blue] = [1, 3, 5].map((at) => {
    const [from, to] = [channel(stops[low], at), channel(stops[low + 1], at)];
    return Math.round(from + (to - from) * (place - low));
  });
  const isDark = 0.3 * red + 0.59 * green + 0.11 * blue < 128;
  return { fill: `rgb(${red},${green},${blue})`, isDark };
}

/** The scale as a bar, with `labels` spread evenly under it. */
export function ramp(stops, labels) {
  const colours = html("div", { style: `background:linear-gradient(90deg,${stops.join()})` });
  return html(
    "div",
    { class: "ramp" },
    colours,
    labels.map((text) => html("span", {}, text)),
  );
}
