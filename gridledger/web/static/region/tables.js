// The parts of a region's page that are text: totals, origins, neighbours and downloads.

import { bar, html, note, table } from "../dom.js";
import { energy, intensity, mass, number, percent } from "../format.js";
import { namedLink } from "../places.js";
import { band, hasBand } from "../uncertainty.js";

const NAMED_ORIGINS = 9;
// A smaller share would be written as 0.0%.
const LEAST_UNTRACED_SHARE = 0.0005;
const DOWNLOADS = {
  emissions: "Emissions",
  balance: "Balance",
  generation: "Generation",
  mix: "Consumed mix",
  flows: "Trade",
  values: "Reported and reconciled",
};

/** `edges` has the band of the whole period's intensity. */
export function totals(row, edges, pollutant) {
  const isBanded = hasBand(edges) && row.consumed_kg_per_mwh > 0;
  const massAt = (edge) => mass((row.consumed_kg * edge) / row.consumed_kg_per_mwh);
  const facts = [
    ["Consumed intensity", intensity(row.consumed_kg_per_mwh), isBanded && band(edges)],
    ["Produced intensity", intensity(row.produced_kg_per_mwh)],
    [
      `${pollutant} consumed`,
      mass(row.consumed_kg),
      isBanded && `${massAt(edges.low_kg_per_mwh)} to ${massAt(edges.high_kg_per_mwh)}`,
    ],
    [`${pollutant} produced`, mass(row.produced_kg)],
    ["Demand", energy(row.demand_mwh)],
    ["Generation", energy(row.generation_mwh)],
  ];
  const fact = ([term, value, range]) =>
    html(
      "div",
      {},
      html("dt", {}, term),
      html("dd", {}, value),
      range && html("dd", { class: "note" }, `80% band: ${range}`),
    );
  const { hours, hours_with_emissions: traced } = row;
  const gap = `Emissions cover ${number(traced)} of the period's ${number(hours)} hours. The others have no fuel data.`;
  return [
    html("dl", { class: "totals" }, facts.map(fact)),
    traced && traced < hours ? note(gap) : "",
  ];
}

/** The row without an origin is the untraced supply, which comes last. */
export function origins(all, region) {
  const rows = all.filter((row) => row.origin_region != null);
  const untraced = all.filter(
    (row) => row.origin_region == null && row.share >= LEAST_UNTRACED_SHARE,
  );
  const rest = rows.slice(NAMED_ORIGINS);
  const others = { count: rest.length, share: rest.reduce((sum, row) => sum + row.share, 0) };
  const name = ({ origin_region: origin, count }) => {
    if (count) return `${count} others`;
    if (origin == null) return "Untraced";
    return origin === region ? `${region} itself` : namedLink(origin);
  };
  const columns = [
    { title: "Generated in", cell: name },
    {
      title: "Share",
      kind: "bars",
      cell: ({ share }) => bar(share / all[0].share, percent(share)),
    },
  ];
  const traced = rest.length > 1 ? [...rows.slice(0, NAMED_ORIGINS), others] : rows;
  return table(columns, [...traced, ...untraced]);
}

export function neighbours(rows, pollutant) {
  const figure = (title, key, write) => ({ title, kind: "figure", cell: (row) => write(row[key]) });
  const columns = [
    { title: "Neighbour", cell: (row) => namedLink(row.partner) },
    figure("Power in", "imported_mwh", energy),
    figure("Power out", "exported_mwh", energy),
    figure(`${pollutant} in`, "imported_kg", mass),
    figure(`${pollutant} out`, "exported_kg", mass),
  ];
  return table(columns, rows);
}

export function downloads({ most_region_hours: limits }, region, period, measure) {
  const query = (name) =>
    new URLSearchParams({ region, ...period.query, ...(name === "emissions" && measure), format: "csv" });
  const offered = Object.entries(DOWNLOADS).filter(([name]) => period.hours <= limits[name]);
  const link = ([name, label]) =>
    html("a", { href: `/api/${name}?${query(name)}`, download: true }, label);
  const isCut = offered.length < Object.keys(DOWNLOADS).length;
  return html(
    "div",
    { class: "downloads" },
    html("strong", {}, "Download CSV"),
    offered.map(link),
    isCut && note("For more tables, choose a shorter period or run gridledger export."),
  );
}
