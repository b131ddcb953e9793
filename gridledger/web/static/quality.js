// Regions and ties, ranked by what was wrong in their reports, and the major findings.

import { parameter, regionAddress, regionLink, remember, visitWith } from "./address.js";
import { choice, chosenPeriod, periodControls } from "./controls.js";
import { badge, bar, card, heading, html, note, table } from "./dom.js";
import { findingsTable, seriesName } from "./findings.js";
import { HOUR, number, percent, tenths } from "./format.js";
import { nameOf } from "./places.js";
import { ask } from "./server.js";

const RANKS = {
  mwh: { label: "By MWh", key: "error_mwh", write: tenths },
  share: { label: "By share", key: "error_share", write: percent },
};
const FIRST_ROWS = 20;

const figure = (title, key, write = tenths, kind = "figure roomy") => ({
  title,
  kind,
  cell: (row) => write(row[key]),
});

// A region's page then has the same days, and so the same counts.
const SAME_DAYS = { clock: "utc" };

/** The first few rows at once, and the rest on request. The address remembers that. */
function firstRows(id, rows, tableOf, count = FIRST_ROWS) {
  const opened = parameter("all")?.split(",") ?? [];
  if (opened.includes(id) || rows.length <= count) return tableOf(rows);
  const onclick = () => {
    remember({ all: [parameter("all"), id].filter(Boolean).join() });
    shown.replaceChildren(tableOf(rows));
  };
  const more = html("button", { onclick }, `Show all ${rows.length}`);
  const shown = html("div", {}, tableOf(rows.slice(0, count)), more);
  return shown;
}

function ranking(id, rows, rank, names, details) {
  if (!rows.length) return note("There are none in this period.");
  const ranked = rows.toSorted((a, b) => (b[rank.key] ?? -1) - (a[rank.key] ?? -1));
  const measures = [
    ["Wrong by, MWh", RANKS.mwh],
    ["Share", RANKS.share],
  ].map(([title, measure]) => {
    const { key, write } = measure;
    if (measure !== rank) return figure(title, key, write, "figure");
    return { title, kind: "bars", cell: (row) => bar(row[key] / ranked[0][key], write(row[key])) };
  });
  const place = { title: "#", kind: "place", cell: (row) => ranked.indexOf(row) + 1 };
  const columns = [place, ...names, ...measures, ...details];
  return firstRows(id, ranked, (some) => table(columns, some));
}

function regionsCard(rows, rank, { band_caveat }) {
  const name = { title: "Region", cell: (row) => regionLink(row.region, SAME_DAYS) };
  const fullName = { title: "Name", kind: "name roomy", cell: (row) => nameOf(row.region) };
  const link = (row, more, section, text) =>
    html("a", { href: regionAddress(row.region, { ...SAME_DAYS, ...more }) + section, "data-page": true }, text);
  const worst = (row) => link(row, { series: row.worst_series }, "#stages", seriesName(row.worst_series));
  return card(
    "regions",
    "Regions",
    "How far a region's reports are from the reconciled values in an average hour, and as a share " +
      "of them. The 80% band says how sure its consumed carbon intensity is. " +
      `${band_caveat} Estimated is the share that stands in for a missing or rejected report.`,
    ranking("regions", rows, rank, [name, fullName], [
      { title: "Most of it in", cell: worst },
      figure("80% band, ± kg/MWh", "band_kg_per_mwh"),
      figure("Untraced", "untraced_share", percent),
      figure("Estimated", "estimated_share", percent),
      { title: "Findings", kind: "figure roomy", cell: (row) => link(row, {}, "#findings", number(row.findings)) },
      figure("Major", "major_findings", number),
    ]),
  );
}

function findingsCard(rows, count) {
  const rest = count > rows.length ? ` These are the first ${rows.length}.` : "";
  return card(
    "major",
    "Major findings",
    `There are ${number(count)} in this period, the largest first.${rest}`,
    rows.length > 0 && firstRows("major", rows, (some) => findingsTable(some, "UTC"), 5),
  );
}

function tiesCard(rows, rank) {
  const end = (region, partner) =>
    regionLink(region, { ...SAME_DAYS, series: `interchange:${partner}` }, "#stages");
  const cell = ({ region, partner }) => [end(region, partner), " – ", end(partner, region)];
  const both = ({ region, partner }) => [region, partner].map(nameOf).filter(Boolean).join(" – ");
  const fullNames = { title: "Names", kind: "name roomy", cell: both };
  return card(
    "ties",
    "Ties",
    "How far the two ends' reports are from the reconciled flow in an average hour. A tie abroad has only one report, and is left out.",
    ranking(
      "ties",
      rows,
      rank,
      [{ title: "Tie", kind: "unbroken", cell }, fullNames],
      [
        figure("First end, MWh", "region_error_mwh"),
        figure("Second end, MWh", "partner_error_mwh"),
        figure("Mean flow, MWh", "flow_mwh"),
      ],
    ),
  );
}

export async function qualityPage(main, { timeline, uncertainty }, signal) {
  const period = chosenPeriod(timeline, timeline.end - HOUR);
  const rank = parameter("rank") === "share" ? "share" : "mwh";
  const [{ regions, ties, major, major_count }] = period.hours
    ? await ask("quality_rankings", period.query, signal)
    : [{ regions: [], ties: [], major: [], major_count: 0 }];
  const options = Object.entries(RANKS).map(([value, { label }]) => [value, label]);
  const order = choice("rank", "Rank", options, rank, (value) => visitWith({ rank: value }));
  const provisional = regions.some((row) => row.is_provisional) && badge("Partly provisional");
  main.replaceChildren(
    heading(
      "Data quality",
      `What was wrong in the reports, ${period.label} `,
      provisional,
    ),
    html("div", { class: "controls" }, order, periodControls(period)),
    html(
      "div",
      { class: "cards" },
      findingsCard(major, major_count),
      regionsCard(regions, RANKS[rank], uncertainty),
      tiesCard(ties, RANKS[rank]),
    ),
  );
}
