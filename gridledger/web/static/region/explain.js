// Why one hour is as it is: what made its intensity, and what was done to its reports.

import { badge, html, note, showError, table } from "../dom.js";
import { day, hourIn, isoHour, number, parseTime, percent, words } from "../format.js";
import { namedLink } from "../places.js";
import { ask } from "../server.js";

const LEAST_LISTED_SHARE = 0.005;
const MOST_VALUES = 8;
// The request that each container waits for. A later click calls it off.
const pending = new WeakMap();

const whole = (value) => number(value == null ? null : Math.round(value));
const figure = (title, key, write, kind = "figure") => ({
  title,
  kind,
  cell: (row) => write(row[key]),
});
const SHARES = [figure("Share", "share", percent), figure("Usual", "usual_share", percent)];
const listed = (rows) =>
  rows.filter((row) => Math.max(row.share, row.usual_share) >= LEAST_LISTED_SHARE);
const series = ({ field, fuel, partner }) =>
  partner ? `Tie to ${partner}` : words(fuel ?? field ?? "");
const folded = (title, content) => html("details", {}, html("summary", {}, title), content);

function makeup({ region: own, fuels, suppliers }) {
  const name = ({ region }) => {
    if (region === own) return "Own plants";
    return region ? namedLink(region) : "Untraced imports";
  };
  const supplierColumns = [
    { title: "Supplier", cell: name },
    ...SHARES,
    figure("kg/MWh", "kg_per_mwh", whole),
    figure("Adds", "part_kg_per_mwh", whole),
    figure("Usually adds", "usual_part_kg_per_mwh", whole, "figure roomy"),
  ];
  return html(
    "div",
    { class: "cards halves" },
    table([{ title: "Fuel", cell: (row) => row.name }, ...SHARES], listed(fuels)),
    table(supplierColumns, listed(suppliers)),
  );
}

function values(rows) {
  if (!rows.length) return note("No value was rejected, mended, guessed or materially moved.");
  const load = (row) =>
    row.source && ` From ${row.source}, load ${row.load_id} of ${day(parseTime(row.loaded_at_utc))}.`;
  const what = (row) => [
    html("strong", {}, series(row), " "),
    badge(words(row.treatment)),
    html("p", {}, row.evidence),
    note(`Rule: ${row.rule}.`, load(row)),
  ];
  const columns = [
    { title: "Value, in MWh", cell: what },
    figure("Reported", "reported_mwh", whole),
    figure("First guess", "first_guess_mwh", whole, "figure roomy"),
    figure("Reconciled", "reconciled_mwh", whole),
  ];
  const rest = rows.slice(MOST_VALUES);
  return html(
    "div",
    {},
    table(columns, rows.slice(0, MOST_VALUES)),
    rest.length > 0 && folded(`${rest.length} more`, table(columns, rest)),
  );
}

function findings({ region, findings: rows }) {
  if (!rows.length) return note("No finding is open.");
  const item = (row) =>
    html(
      "li",
      {},
      html("strong", {}, row.region === region ? series(row) : `Tie to ${row.region}`, " "),
      row.severity === "major" && [badge("Major"), " "],
      row.description,
    );
  const major = rows.filter((row) => row.severity === "major").length;
  return folded(`Open findings: ${rows.length}, ${major} major`, html("ul", {}, rows.map(item)));
}

function panel(answer) {
  const start = parseTime(answer.hour_start_utc);
  const local = answer.time_zone === "UTC" ? "" : `${hourIn(start, answer.time_zone)}. `;
  return html(
    "div",
    { class: "cards explanation" },
    html(
      "div",
      {},
      html("h3", {}, `${answer.region} in the hour from ${hourIn(start, "UTC")}`),
      note(`${local}Method: ${answer.method}. Factors: ${answer.factor_set}.`),
      answer.summary.map((sentence) => html("p", {}, sentence)),
    ),
    answer.suppliers.length > 0 && makeup(answer),
    answer.values && values(answer.values),
    findings(answer),
  );
}

/** Fill `container` with the explanation of the hour that starts at `hourStartMs`. */
export async function explain(container, region, hourStartMs) {
  pending.get(container)?.abort();
  const request = new AbortController();
  pending.set(container, request);
  try {
    const query = { region, hour: isoHour(hourStartMs) };
    container.replaceChildren(panel(await ask("../api/explain", query, request.signal)));
  } catch (error) {
    showError(container, error);
  }
}
