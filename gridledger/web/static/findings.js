// Findings as the pages list them, each with a link to the chart of its series.

import { regionAddress } from "./address.js";
import { badge, html, note, table } from "./dom.js";
import { DAY, hour, hourIn, isoDay, number, onClock, words } from "./format.js";
import { namedLink } from "./places.js";

// A chart shows this long on each side of a fault, and of a long one its start.
const MARGIN = 2 * DAY;
const LONGEST_CHARTED = 40 * DAY;
const TOTALS = ["demand", "generation", "total_interchange"];

export const seriesName = (series) => {
  const [field, part] = series.split(":");
  return field === "interchange" ? `Tie to ${part}` : words(part ?? field);
};

/** As `region` names them. A fault of several series lists them in its description. */
function seriesOf(row, region) {
  const part = row.fuel ?? (row.region === region ? row.partner : row.region);
  if (row.field && (part || TOTALS.includes(row.field)))
    return [[row.field, part].filter(Boolean).join(":")];
  const names = row.description.match(/\(([^)]+)\)/)?.[1].split(", ") ?? ["demand"];
  return names.map((name) => {
    const field = name.replaceAll(" ", "_");
    if (name.startsWith("the tie to ")) return `interchange:${name.slice(11)}`;
    return TOTALS.includes(field) ? field : `fuel_generation:${name}`;
  });
}

function chartLink(row, zone, region) {
  if (!row.start) return "";
  const end = Math.min(row.end, row.start + LONGEST_CHARTED);
  const [first, last] = [row.start - MARGIN, end + MARGIN].map((at) => isoDay(onClock(at, zone)));
  const more = { series: seriesOf(row, region)[0], days: null, start: first, end: last };
  const href = `${regionAddress(region, { ...more, clock: zone === "UTC" ? "utc" : null })}#stages`;
  return html("a", { href, "data-page": true }, "Chart it");
}

const folded = (title, content) => html("details", {}, html("summary", {}, title), content);

/** Without a `region`, each row names its own. */
export function findingsTable(rows, zone, region) {
  const subject = ({ region: own, field, fuel, partner }) =>
    partner ? `Tie ${own} – ${partner}` : words(fuel ?? field ?? "");
  const mend = ({ correction }) =>
    correction?.startsWith("insert ")
      ? folded("SQL that corrects it", html("pre", {}, correction))
      : note(correction);
  const what = (row) => [
    !region && [namedLink(row.region, { clock: "utc" }), " "],
    html("strong", {}, subject(row), " "),
    row.severity === "major" && [badge("Major"), " "],
    row.is_repaired && badge("Repaired"),
    html("p", {}, row.description),
    note(
      words(row.finding),
      row.start && `, ${hour(onClock(row.start, zone))} to ${hourIn(row.end, zone)}. `,
      chartLink(row, zone, region ?? row.region),
    ),
    region && mend(row),
  ];
  const columns = [
    { title: "Finding", cell: what },
    { title: "Hours", kind: "figure roomy", cell: (row) => number(row.hours) },
    { title: "MWh per hour", kind: "figure", cell: (row) => number(row.size_mwh) },
  ];
  return table(columns, rows);
}

export function findings(rows, zone, region) {
  const bySeverity = Object.groupBy(rows, (row) => row.severity === "major");
  const { true: major = [], false: minor = [] } = bySeverity;
  const [{ findings: count, major_findings }] = rows;
  const rest = ` These are the first ${rows.length}. The table data_quality has all.`;
  return [
    html("p", {}, `Findings: ${count}, of which major: ${major_findings}.`, count > rows.length && rest),
    major.length ? findingsTable(major, zone, region) : "",
    minor.length ? folded(`Minor findings: ${minor.length}`, findingsTable(minor, zone, region)) : "",
  ];
}

/** Those of one series, to stand under its chart. */
export function ofSeries(rows, series, zone, region) {
  const own = rows.filter((row) => row.start && seriesOf(row, region).includes(series));
  return own.length ? findingsTable(own.slice(0, 5), zone, region) : "";
}
