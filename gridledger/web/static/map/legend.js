// The key under the map, the details of one region, and the ranking beside the map.

import { ramp } from "../colours.js";
import { badge, html, svg, swatch, table } from "../dom.js";
import { energy, intensity, number } from "../format.js";
import { namedLink } from "../places.js";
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
  return key("Intensity, kg/MWh", ramp(stops, labels), none);
}

export function legend(measure, layout, flows) {
  const sample = (value, width, height, shape) =>
    html("span", { class: "sample" }, svg("svg", { width, height }, shape), measure.write(value));
  const circles = samples(measure.largestSize / 4).map((value) => {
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
    key(`${measure.name} in the hour`, circles),
    hasTrade ? key(`${measure.traded} (arrows)`, arrows) : "",
  ];
}

export function details(overview, { region, name }, row, flows, measure) {
  const sum = (end) =>
    flows
      .filter((flow) => flow[end] === region && measure.flow(flow) > 0)
      .reduce((total, flow) => total + measure.flow(flow), 0);
  const share = untraced(overview, row);
  const facts = [
    measure.scale && ["Intensity", intensity(measure.intensity(row))],
    measure.isOfSupply && hasBand(row) && ["80% band", band(row)],
    share && ["Untraced supply", share],
    [measure.name, measure.write(measure.size(row))],
    ...(measure.band
      ? [["80% band", measure.band(row)]]
      : [
          ["Imported", measure.write(sum("partner"))],
          ["Exported", measure.write(sum("region"))],
          measure.scale && ["Demand", energy(row.demand_mwh)],
        ]),
  ].filter(Boolean);
  return { title: region, subtitle: name, facts, isProvisional: row.is_provisional };
}

export function ranking(overview, { regions }, measure, period) {
  const rows = [...regions.values()].sort(
    (a, b) => (measure.size(b) ?? -1) - (measure.size(a) ?? -1),
  );
  const name = (row) => {
    const share = untraced(overview, row);
    const warning = share && html("div", {}, badge(`${share} untraced`));
    return [swatch(measure.colour(row).fill), namedLink(row.region, period), warning];
  };
  const columns = [
    { title: "Region", kind: "unbroken", cell: name },
    measure.band
      ? { title: "80% band", kind: "figure", cell: measure.band }
      : { title: measure.name, kind: "figure", cell: (row) => measure.write(measure.size(row)) },
    measure.scale && {
      title: "kg/MWh",
      kind: "figure",
      cell: (row) => number(measure.intensity(row)),
    },
  ];
  return table(columns.filter(Boolean), rows);
}
