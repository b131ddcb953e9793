// The key to the map, and the details of the region that is pointed at.

import { ramp } from "../colours.js";
import { html, svg, swatch } from "../dom.js";
import { energy, intensity, number } from "../format.js";
import { band, hasBand, untraced } from "../uncertainty.js";
import { arrowWidth } from "./drawing.js";

// Flows below this share of the largest circle are the solver's noise.
const LEAST_FLOW_SHARE = 1e-6;

const key = (title, ...content) =>
  html("div", {}, html("h3", {}, title), html("div", { class: "samples" }, content));

/** Round values to show as samples: the largest of them is at most `limit`. */
function samples(limit) {
  const power = 10 ** Math.floor(Math.log10(limit));
  const top = power * [5, 2, 1].find((step) => step * power <= limit);
  return [top / 10, top];
}

function colourKey({ stops, top }) {
  const labels = [number(0), number(top / 2), `${number(top)}+`];
  const none = html("span", { class: "sample" }, swatch("white"), "unknown");
  return key("Intensity, kg/MWh: lighter is cleaner", ramp(stops, labels), none);
}

export function legend(measure, layout, flows) {
  const sample = (value, width, height, shape) =>
    html("span", { class: "sample" }, svg("svg", { width, height }, shape), measure.write(value));
  const circles = (layout.radius ? samples(measure.largestSize / 4) : []).map((value) => {
    const r = layout.radius(value / measure.largestSize);
    return sample(value, 2 * r + 2, 2 * r + 2, svg("circle", { cx: r + 1, cy: r + 1, r }));
  });
  const arrows = samples(measure.largestFlow).map((value) => {
    const width = arrowWidth(layout, value / measure.largestFlow);
    return sample(value, 26, 14, svg("path", { d: "M0 7H26", "stroke-width": width }));
  });
  const hasTrade = flows.length > 0 && measure.largestFlow > LEAST_FLOW_SHARE * measure.largestSize;
  return [
    measure.scale ? colourKey(measure.scale) : "",
    circles.length ? key(`${measure.name} in the hour`, circles) : "",
    hasTrade ? key(`${measure.traded} (arrows)`, arrows) : "",
  ];
}

export function details(overview, { region, name }, row, flows, measure) {
  const [imported, exported] = measure.trade(row, flows);
  const share = untraced(overview, row);
  const facts = [
    measure.scale && ["Intensity", intensity(measure.intensity(row))],
    measure.isOfSupply && hasBand(row) && ["80% band", band(row)],
    share && ["Untraced supply", share],
    [measure.name, measure.write(measure.size(row))],
    ...(measure.band
      ? [["80% band", measure.band(row)]]
      : [
          ["Imported", measure.write(imported)],
          ["Exported", measure.write(exported)],
          measure.scale && ["Demand", energy(row.demand_mwh)],
        ]),
  ].filter(Boolean);
  return { title: name ?? region, subtitle: name && region, facts, isProvisional: row.is_provisional };
}
