// Regions and ties, ranked by how much their reports had to be adjusted.

import { parameter, regionLink, visitWith } from "./address.js";
import { choice, chosenPeriod, periodControls } from "./controls.js";
import { badge, bar, card, heading, html, note, table } from "./dom.js";
import { HOUR, number, percent, tenths } from "./format.js";
import { nameOf } from "./places.js";
import { ask } from "./server.js";

const RANKS = {
  mwh: { label: "By MWh", key: "adjusted_mwh", write: tenths },
  share: { label: "By share", key: "adjusted_share", write: percent },
};
const FIRST_ROWS = 20;

const figure = (title, key, write = tenths, kind = "figure roomy") => ({
  title,
  kind,
  cell: (row) => write(row[key]),
});

/** The rows in order, the first few at once and the rest on request. */
function ranking(rows, rank, names, details) {
  if (!rows.length) return note("There are none in this period.");
  const ranked = rows.toSorted((a, b) => (b[rank.key] ?? -1) - (a[rank.key] ?? -1));
  const measures = [
    ["Adjusted, MWh", RANKS.mwh],
    ["Share", RANKS.share],
  ].map(([title, measure]) => {
    const { key, write } = measure;
    if (measure !== rank) return figure(title, key, write, "figure");
    return { title, kind: "bars", cell: (row) => bar(row[key] / ranked[0][key], write(row[key])) };
  });
  const place = { title: "#", kind: "place", cell: (row) => ranked.indexOf(row) + 1 };
  const columns = [place, ...names, ...measures, ...details];
  const onclick = () => shown.replaceChildren(table(columns, ranked));
  const more =
    ranked.length > FIRST_ROWS && html("button", { onclick }, `Show all ${ranked.length}`);
  const shown = html("div", {}, table(columns, ranked.slice(0, FIRST_ROWS)), more);
  return shown;
}

function regionsCard(rows, rank, { band_caveat }) {
  const name = { title: "Region", cell: (row) => regionLink(row.region) };
  const fullName = { title: "Name", kind: "name roomy", cell: (row) => nameOf(row.region) };
  return card(
    "regions",
    "Regions",
    "The adjustments to all of a region's values in an average hour, and their share of those " +
      "values. Generation includes the fuels, and trade the ties. The 80% band says how sure the " +
      `consumed carbon intensity is in that hour. ${band_caveat} Estimated is the share that ` +
      "stands in for a missing or rejected report, and is no measure of error.",
    ranking(
      rows,
      rank,
      [name, fullName],
      [
        figure("80% band, ± kg/MWh", "band_kg_per_mwh"),
        figure("Untraced", "untraced_share", percent),
        figure("Demand, MWh", "demand_adjusted_mwh"),
        figure("Generation, MWh", "generation_adjusted_mwh"),
        figure("Trade, MWh", "trade_adjusted_mwh"),
        figure("Estimated", "estimated_share", percent),
        figure("Findings", "findings", number),
      ],
    ),
  );
}

function tiesCard(rows, rank) {
  const end = (region, partner) =>
    regionLink(region, { series: `interchange:${partner}` }, "#stages");
  const cell = ({ region, partner }) => [end(region, partner), " – ", end(partner, region)];
  const both = ({ region, partner }) => [region, partner].map(nameOf).filter(Boolean).join(" – ");
  const fullNames = { title: "Names", kind: "name roomy", cell: both };
  return card(
    "ties",
    "Ties",
    "The adjustments to the two ends' reports in an average hour, and their share of those reports.",
    ranking(
      rows,
      rank,
      [{ title: "Tie", kind: "unbroken", cell }, fullNames],
      [
        figure("First end, MWh", "region_adjusted_mwh"),
        figure("Second end, MWh", "partner_adjusted_mwh"),
        figure("Mean flow, MWh", "flow_mwh"),
      ],
    ),
  );
}

export async function qualityPage(main, { timeline, uncertainty }, signal) {
  const period = chosenPeriod(timeline, timeline.end - HOUR);
  const rank = parameter("rank") === "share" ? "share" : "mwh";
  const [{ regions, ties }] = period.hours
    ? await ask("quality_rankings", period.query, signal)
    : [{ regions: [], ties: [] }];
  const options = Object.entries(RANKS).map(([value, { label }]) => [value, label]);
  const order = choice("rank", "Rank", options, rank, (value) => visitWith({ rank: value }));
  const provisional = regions.some((row) => row.is_provisional) && badge("Partly provisional");
  main.replaceChildren(
    heading(
      "Data quality",
      `How far the reports had to move to obey physics, ${period.label} `,
      provisional,
    ),
    html("div", { class: "controls" }, order, periodControls(period)),
    html(
      "div",
      { class: "cards" },
      regionsCard(regions, RANKS[rank], uncertainty),
      tiesCard(ties, RANKS[rank]),
    ),
  );
}
